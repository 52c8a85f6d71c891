#include "backends/families/tft/drawing/emitter.h"

namespace panelc::tft {
namespace {

/// Three opcodes, and four coordinates of two bytes.
constexpr Cost kWindowBytes = 11;

void add_all(Commands& commands, const Commands& more) {
  commands.insert(commands.end(), more.begin(), more.end());
}

/// What a list paints, as a picture at a place.
op::Pixels as_pixels(const Op& op, Size panel, const Device& device) {
  if (const auto* const pixels = std::get_if<op::Pixels>(&op)) return *pixels;
  if (const auto* const clear = std::get_if<op::Clear>(&op)) return {{}, Image(panel, clear->ink.color)};
  if (const auto* const fill = std::get_if<op::Fill>(&op)) {
    return {fill->area.origin(), Image(fill->area.size(), fill->ink.color)};
  }
  fail_unsupported(device);
}

/// The opcode, and D/C high for what follows it.
void add_opcode(Template& open, Code code) {
  open.emplace_back(Event(Send{{low_byte(code)}, Wire::kSpiCommand}));
  open.emplace_back(Event(Send{{}, Wire::kSpiData}));
}

void add_coordinate(Template& open, Placeholder::Argument argument, int offset) {
  for (const int shift : {8, 0}) open.emplace_back(Placeholder{argument, Placeholder::kBits, offset, shift});
}

}  // namespace

Costs TftEmitter::costs(Dialect, PixelFormat, bool, PauseCost) const {
  // Whatever a picture's own format is, it goes in the one that the controller was set to.
  const TileCost tile{kWindowBytes, 8 * static_cast<int>(packed_size({1, 1}, settings_.format))};
  return {.fill = [tile](const Rect& area, Rgb) { return tile.of(area); }, .pixels = tile};
}

Commands TftEmitter::translate(const DisplayList& list, Dialect) const {
  Commands commands;
  // What lies within the window before it is painted into that one, so a whole screen is sent just once.
  std::optional<op::Pixels> held;
  const auto send_held = [&] {
    if (held) add_pixels_at(commands, held->origin + orientation_.offset, held->image);
    held.reset();
  };
  for (const Op& op : list) {
    if (const auto* const raw = std::get_if<op::Raw>(&op)) {
      send_held();
      add_raw(commands, raw->commands);
      continue;
    }
    op::Pixels next = as_pixels(op, size(), device_);
    if (held &&
        Rect::at(held->origin, held->image.size()).contains(Rect::at(next.origin, next.image.size()))) {
      held->image.paste(next.image, next.origin - held->origin);
    } else {
      send_held();
      held = std::move(next);
    }
  }
  send_held();
  if (!list.empty() && std::holds_alternative<op::Clear>(list.front())) add_all(commands, end_screen());
  return commands;
}

Stream TftEmitter::start(const Assembler& assembler) const {
  const Traits& traits = traits_of(device_);
  const Controller& controller = *traits.controller;
  // The reset pin may not be wired, and then the panel is still lit from before the host started again.
  Commands commands{{"reset"}, {controller.takes_software_reset ? "software-reset" : "off"}};
  if (controller.is_tuned_awake) commands.push_back({"sleep-out"});
  add_all(commands, traits.start_up);
  add_all(commands, modes());
  commands.push_back({needs_inversion(traits) ? "inversion-on" : "inversion-off"});
  if (!controller.is_tuned_awake) commands.push_back({"sleep-out"});
  return assembler.assemble(commands);
}

std::optional<Window> TftEmitter::window(const Assembler&) const {
  Template open;
  add_opcode(open, kColumns);
  add_coordinate(open, Placeholder::kLeft, orientation_.offset.x);
  add_coordinate(open, Placeholder::kRight, orientation_.offset.x);
  add_opcode(open, kRows);
  add_coordinate(open, Placeholder::kTop, orientation_.offset.y);
  add_coordinate(open, Placeholder::kBottom, orientation_.offset.y);
  add_opcode(open, kPixels);
  return Window{.layout = Window::Layout::kColors, .open = {std::move(open)}};
}

void TftEmitter::add_pixels_at(Commands& commands, Point address, const Image& image) const {
  const Point last = Rect::at(address, image.size()).last();
  commands.push_back({"columns", {address.x, last.x}});
  commands.push_back({"rows", {address.y, last.y}});
  commands.push_back({"pixels", {}, pack(image, settings_.format, pack_order())});
}

Commands TftEmitter::modes() const {
  // The upper digit is for a parallel bus. Drivers give both the same.
  const int format = 0x11 * static_cast<int>(depth_of(settings_.format));
  return {{"pixel-format", {format}}, {"address-mode", {orientation_.address_mode}}};
}

void TftEmitter::add_raw(Commands& commands, const Commands& raw) const {
  add_all(commands, raw);
  for (const Command& mode : modes()) {
    if (find_named(raw, mode.name)) commands.push_back(mode);
  }
}

}  // namespace panelc::tft
