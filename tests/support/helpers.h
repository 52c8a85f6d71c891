#pragma once

#include <gmock/gmock.h>

#include "backends/device/catalogue.h"
#include "backends/protocol/backend.h"
#include "backends/simulation/virtual_host.h"

namespace panelc {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using namespace std::chrono_literals;

inline Node yaml(const std::string& text) {
  return parse_yaml(std::make_shared<Source>(Source{"test.yaml", text}));
}

/// `keys` as in a device file.
inline Device device(const std::string& name, const std::string& keys = "{}") {
  return find_device(name, {}, yaml(keys)).device;
}

inline Bytes hex(std::string_view text) {
  return parse_hex_bytes(text).value();
}

/// A literal with zeros in it.
template <size_t N>
Bytes raw(const char (&text)[N]) {
  return to_bytes(std::string_view(text, N - 1));
}

inline Stream assemble(const Device& model, std::string_view commands, bool compact = false) {
  return Backend(model).assembler().assemble(parse_commands(commands), compact);
}

inline Bytes wire_bytes(const Device& model, std::string_view commands, bool compact = false) {
  return sent_bytes(assemble(model, commands, compact));
}

inline std::unique_ptr<Simulator> after(const Device& model, const Stream& stream) {
  auto module = make_simulator(model);
  VirtualHost host(*module);
  host.play(stream);
  host.settle();
  module->end_of_input();
  return module;
}

inline std::unique_ptr<Simulator> after(const Device& model, std::string_view commands) {
  return after(model, assemble(model, commands));
}

inline std::vector<std::string> violations(const Simulator& module) {
  return names_in(module.violations);
}

/// The box around all pixels of a colour.
inline Rect extent(const Simulator& module, Rgb color = kWhite) {
  return ink_bounds(module.screen().map([&](Rgb pixel) -> uint8_t { return pixel == color; }));
}

inline Stream without_pauses(Stream stream) {
  std::erase_if(stream, [](const Event& event) { return std::holds_alternative<Wait>(event); });
  return stream;
}

template <typename Work>
std::string error_of(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

inline void PrintTo(const Rect& area, std::ostream* out) {
  *out << to_string(area.size()) << '+' << area.x << '+' << area.y;
}

}  // namespace panelc
