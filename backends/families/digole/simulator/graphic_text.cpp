// Text on a simulated graphic Digole module. The cursor is on the baseline, and fonts are u8glib's, either
// built in or read from the simulated flash. Where a line wraps, and whether letters touch the baseline's
// row, are guesses.
#include <utility>

#include "backends/families/digole/drawing/builtin_fonts.h"
#include "backends/families/digole/simulator/graphic_module.h"

namespace panelc::digole {

U8gFont GraphicModule::load_font() {
  const int slot = font_.number - kFirstUserFont;
  if (!font_.by_address && (slot < 0 || slot >= kFontSlots)) {
    const BuiltinFont* builtin = find_builtin_font(std::to_string(font_.number));
    if (!builtin) {
      violate(own_violation("no-font"),
              fmt::format("there is no font {}; the default is shown", font_.number));
      builtin = find_builtin_font("0");
    }
    return {builtin->glyphs, builtin->box, builtin->line, builtin->line};
  }
  const int address = font_.by_address ? font_.number : slot_address(device_, slot);
  try {
    return read_u8g(ByteView(flash()).subspan(std::min(address, count_of(flash()))));
  } catch (const Error&) {
    violate(own_violation("no-font"),
            fmt::format("no font is stored at address {}; upload the bundle first", address));
    return {};
  }
}

const U8gFont& GraphicModule::font() {
  if (std::exchange(fonts_generation_, flash_generation()) != flash_generation()) fonts_.clear();
  auto found = fonts_.find(font_);
  if (found == fonts_.end()) found = fonts_.emplace(font_, load_font()).first;
  return found->second;
}

void GraphicModule::move_to_cell(Point cell) {
  // The measures of font 0, which a user's photographs bear out. TP is mostly sent to set CL going, which is
  // no reason to read a font.
  int advance = 8;
  LineMetrics line{11, 2};
  if (font_ != FontChoice{}) {
    advance = text_advance(font().glyphs, U" ");
    line = font().text;
  }
  cursor_ = {cell.x * advance, cell.y * line.height() + line.ascent};
}

void GraphicModule::offset_cursor(Point by) {
  if (firmware(device_) < kNegativeOffsetsWork && (by.x < 0 || by.y < 0)) {
    violate(own_violation("refused"), "negative ETO is broken before firmware 3.7");
  }
  cursor_ = cursor_ + by;
}

void GraphicModule::next_line() {
  cursor_ = {0, cursor_.y + font().text.height()};
}

void GraphicModule::write_text(ByteView codes) {
  if (alignment_ != 0) {
    int width = 0;
    for (const uint8_t code : codes) {
      if (font().glyphs.contains(code)) width += font().glyphs.at(code).advance;
    }
    cursor_.x -= width * alignment_ / 2;
  }
  int64_t inked = 0;
  int64_t cleared = 0;
  for (const uint8_t code : codes) {
    const Glyph* const glyph = write_character(code);
    if (!glyph) continue;
    inked += glyph->ink.size().area();
    if (canvas_.mode == kCopyMode) cleared += std::max(0, glyph->advance * font().text.height());
  }
  spend(text_time(inked, device_) + fill_time(cleared, device_));
}

const Glyph* GraphicModule::write_character(uint8_t code) {
  const U8gFont& current = font();
  if (code == '\n') cursor_.y += current.text.height();
  if (code == '\r') cursor_.x = 0;
  const auto found = current.glyphs.find(code);
  if (code == '\n' || code == '\r' || found == current.glyphs.end()) return nullptr;
  if (code >= 128 && guess("high_codes").is("blank")) return nullptr;

  const Glyph& glyph = found->second;
  const int room = canvas_.window.width - cursor_.x;
  if (glyph.advance > room || (current.box.width > room && guess("text_wrap").is("font_box"))) next_line();
  const Point origin = cursor_ + Point{0, guess("baseline").is("on") ? 1 : 0};
  if (canvas_.mode == kCopyMode) {
    canvas_.fill({origin.x, origin.y - current.text.ascent, glyph.advance, current.text.height()},
                 background_);
  }
  const Point corner = glyph.bounds(origin).origin();
  for_each_point(glyph.ink.bounds(), [&](int x, int y) {
    if (glyph.ink.at(x, y)) canvas_.plot(corner + Point{x, y}, color_);
  });
  last_character_ = cursor_;
  cursor_.x += glyph.advance;
  return &glyph;
}

}  // namespace panelc::digole
