#include "backends/families/digole/timing/drawing_time.h"

#include "backends/families/digole/drawing/builtin_fonts.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// An HD44780 takes 1.52 ms, and the adapter is allowed as much again and a little more.
constexpr Duration kClearCells = 4ms;
// A glyph's bitmap has 255 bytes of eight pixels at most.
constexpr int64_t kLargestGlyph = 2040;

Duration at_speed(int64_t pixels, int nanoseconds) {
  return std::chrono::ceil<Duration>(std::chrono::nanoseconds(pixels * nanoseconds));
}

Duration cells_time(Id id, const Command& command, const Device& device) {
  switch (id) {
    case Id::kClear: return std::max(kClearCells, fill_time(device.size.area(), device));
    case Id::kText: return text_time(count_of(command.payload), device);
    case Id::kCellCursor:
    case Id::kPanelCommand:
    case Id::kPanelData: return text_time(1, device);
    default: return {};
  }
}

Duration pixels_time(Id id, const std::vector<int>& n, const Device& device) {
  const int64_t panel = device.size.area();
  const auto on_panel = [&](Size size) { return std::min(size.area(), panel); };
  const auto spanned = [&] { return Rect::spanning({n[0], n[1]}, {n[2], n[3]}).size(); };
  if (picture_format(id) || id == Id::kMoveArea) {
    return picture_time(on_panel({n[2], n[3]}), device);
  }
  switch (id) {
    case Id::kClear:
    case Id::kClearWindow: return fill_time(panel, device);
    case Id::kFillRectangle: return fill_time(on_panel(spanned()), device);
    case Id::kRectangle: return text_time(int64_t{2} * (spanned().width + spanned().height), device);
    case Id::kPixel: return text_time(1, device);
    case Id::kLine: return text_time(std::max(spanned().width, spanned().height), device);
    case Id::kLineBy: return text_time(std::max(std::abs(n[0]), std::abs(n[1])) + 1, device);
    case Id::kLineTo: return text_time(std::max(device.size.width, device.size.height), device);
    case Id::kCircle: {
      // As the square around it.
      const int side = 2 * n[2] + 1;
      return text_time(int64_t{4} * side, device) + fill_time(n[3] != 0 ? on_panel({side, side}) : 0, device);
    }
    default: return {};
  }
}

/// Whether it draws something from the module's memory, which may be as much as a whole screen.
bool shows_stored(Id id) {
  return id == Id::kRunSet || id == Id::kRunFile || id == Id::kShowJpeg || id == Id::kNextJpeg;
}

}  // namespace

Duration fill_time(int64_t pixels, const Device& device) {
  return at_speed(pixels, traits(device).speed.fill);
}

Duration picture_time(int64_t pixels, const Device& device) {
  return at_speed(pixels, traits(device).speed.picture);
}

Duration text_time(int64_t pixels, const Device& device) {
  return at_speed(pixels, traits(device).speed.text);
}

Duration drawing_time(const Command& command, const Device& device) {
  const Id id = id_of(command.name);
  if (id == Id::kDelay) return command.operands[0] * 250ms;
  return is_graphic(device) ? pixels_time(id, command.operands, device) : cells_time(id, command, device);
}

Duration DrawingEstimate::of_next(const Command& command) {
  const Id id = id_of(command.name);
  if (id == Id::kClear) font_ = 0;
  if (id == Id::kFont) font_ = command.operands[0];
  if (id == Id::kChipFont || id == Id::kFileFont || shows_stored(id)) font_.reset();

  if (command.busy) return *command.busy;
  if (id == Id::kText && is_graphic(device_)) return of_text(command.payload);
  if (!shows_stored(id)) return drawing_time(command, device_);
  const int64_t panel = device_.size.area();
  return fill_time(panel, device_) + at_speed(panel, traits(device_).speed.picture);
}

/// In the draw mode that also clears behind each character.
Duration DrawingEstimate::of_text(ByteView codes) const {
  const BuiltinFont* const font = font_ ? find_builtin_font(std::to_string(*font_)) : nullptr;
  if (!font) {
    const int64_t pixels = int64_t{count_of(codes)} * std::min(kLargestGlyph, device_.size.area());
    return text_time(pixels, device_) + fill_time(pixels, device_);
  }
  int64_t inked = 0;
  int64_t cleared = 0;
  for (const uint8_t code : codes) {
    const auto found = font->glyphs.find(code);
    if (found == font->glyphs.end()) continue;
    inked += found->second.ink.size().area();
    cleared += int64_t{found->second.advance} * font->line.height();
  }
  return text_time(inked, device_) + fill_time(cleared, device_);
}

}  // namespace panelc::digole
