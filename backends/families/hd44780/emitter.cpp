// What an HD44780 can draw: text at a cell, and custom characters. Every run of text has its own address,
// since the end of a row leads into hidden cells or into the row after next.
#include "backends/families/hd44780/commands.h"
#include "backends/families/hd44780/family.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::hd44780 {
namespace {

class BackpackEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override { fail_unsupported(device_); }

  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    const auto add = [&](const Commands& more) { out.insert(out.end(), more.begin(), more.end()); };
    const Overloaded take{[&](const op::Clear&) { out.push_back({"clear"}); },
                          [&](const op::Text& text) {
                            add({{"address", {traits(device_).row_addresses[text.pen.y] + text.pen.x}},
                                 {"text", {}, text.codes}});
                          },
                          [&](const op::Character& character) {
                            add({{"dot-address", {character.slot * kDotMatrix.height}},
                                 {"text", {}, pack_dots(character.dots)}});
                          },
                          [&](const op::Raw& raw) {
                            add(raw.commands);
                            if (find_named(raw.commands, "entry")) out.push_back(rightward());
                          },
                          [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(take, op);
    // A user's own `display` may have turned a cursor on, which lighting the panel would undo.
    const bool is_screen = !list.empty() && std::holds_alternative<op::Clear>(list.front());
    if (is_screen && !find_named(out, "display")) add(end_screen());
    return out;
  }

  /// The datasheet's figure 24. Three times "eight bits" brings the LCD to a known state from any other, even
  /// from the middle of a byte, where a restart of the host may have left it.
  Stream start(const Assembler& assembler) const override {
    return assembler.assemble({{"wait", {50}},
                               {"nibble", {3}},
                               {"wait", {5}},
                               {"nibble", {3}},
                               {"wait", {1}},
                               {"nibble", {3}},
                               {"wait", {1}},
                               {"nibble", {2}},
                               {"function", {0, 1, 0}},
                               {"display", {0, 0, 0}},
                               {"clear"},
                               rightward()});
  }

  bool is_bare() const override { return true; }
  Commands end_screen() const override { return {{"display", {1, 0, 0}}}; }

  std::optional<Window> window(const Assembler&) const override {
    Window window{.layout = Window::Layout::kCells};
    for (const int address : traits(device_).row_addresses) {
      Template open{settle(Register::kInstruction)};
      add_byte(open, Register::kInstruction, Placeholder::kLeft, kAddress + address);
      open.emplace_back(settle(Register::kData));
      window.open.push_back(std::move(open));
    }
    add_byte(window.cell, Register::kData, Placeholder::kCode, 0);
    return window;
  }

 private:
  static Command rightward() { return {"entry", {1, 0}}; }

  uint8_t pins(Register chosen) const { return idle_pins(wiring_, chosen, wants_backlight(settings_)); }
  Event settle(Register chosen) const {
    return Send{{pins(chosen)}, Wire::kI2c, low_byte(settings_.i2c_address)};
  }

  /// The four bytes on the bus that carry `argument + offset`.
  void add_byte(Template& out, Register chosen, Placeholder::Argument argument, int offset) const {
    for (const int nibble_shift : {4, 0}) {
      for (const int enable : {1 << wiring_.enable, 0}) {
        out.emplace_back(Placeholder{argument, Placeholder::kBits, offset, nibble_shift - wiring_.data,
                                     low_byte(0x0F << wiring_.data), low_byte(pins(chosen) | enable)});
      }
    }
  }

  Wiring wiring_ = wiring_of(device_);
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<BackpackEmitter>(device, settings);
}

}  // namespace panelc::hd44780
