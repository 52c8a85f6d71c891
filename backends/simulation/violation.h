// A violation is something in a stream that would go wrong on a real module, or whose effect nobody knows.
//
// Users see its name in warnings and look it up in the reference, which is written from the tables of kinds:
// the one here, and one in each family's folder. A name that no table has does not compile.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace panelc {

struct ViolationKind {
  std::string_view name;
  std::string_view meaning;
};

inline constexpr ViolationKind kCommonViolations[] = {
    {"dark", "Something was drawn, but the panel is off, blank or without its supply, so it shows nothing."},
    {"half-pixel", "Pixel data ends in the middle of a pixel."},
    {"junk", "A byte starts no command, and is skipped."},
    {"lost-byte", "A byte came while the module was writing to its memory and not listening."},
    {"no-answer", "The host waits for a byte that the module never sends."},
    {"no-reply-pin", "A command asks for a reply, but the module has no pin to send it on over this link."},
    {"noise", "The panel is left showing memory that was never written. The offset may be wrong."},
    {"off-screen", "A command draws, or moves the cursor, outside the panel."},
    {"operand", "A command has a number that the manual does not allow."},
    {"operand-as-data",
     "Pixels came in the middle of a command, on a controller whose operands go as commands do."},
    {"overflow", "Bytes came faster than the module worked them off, and its receive buffer lost one."},
    {"scrolling", "The controller is given pixels, or a new way to scroll, while it scrolls."},
    {"short-reset", "The reset pin was low for less time than the datasheet asks."},
    {"too-early", "Input came during a pause that the manual asks the host to keep."},
    {"unfinished", "The input ends in the middle of a command."},
    {"wrong-address", "An I2C transaction went to another address than the module's."},
    {"wrong-baud", "A byte was sent at another rate than the module listens at, and was lost."},
};

/// A name that the compiler has found in a table of kinds.
class DeclaredViolation {
 public:
  consteval DeclaredViolation(std::span<const ViolationKind> table, std::string_view name) {
    for (const ViolationKind& kind : table) {
      if (kind.name == name) name_ = kind.name;
    }
    if (name_.empty()) throw std::logic_error("add this violation to the table");
  }

  constexpr std::string_view name() const { return name_; }

 private:
  std::string_view name_;
};

consteval DeclaredViolation common_violation(std::string_view name) {
  return {kCommonViolations, name};
}

struct Violation {
  std::string name;
  std::string message;
  int64_t offset = 0;  ///< Of the byte or command, among all bytes received.
  int count = 1;       ///< How often it came up.
};

}  // namespace panelc
