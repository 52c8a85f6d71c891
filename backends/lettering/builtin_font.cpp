#include "backends/lettering/builtin_font.h"

#include <mutex>

#include "fonts/faces/x11_fonts.h"

namespace panelc {
namespace {

Mask stretched(const Mask& source, Size size) {
  Mask result(size);
  for_each_point(result.bounds(), [&](int x, int y) {
    result.at(x, y) = source.at((2 * x + 1) * source.width() / (2 * size.width),
                                (2 * y + 1) * source.height() / (2 * size.height));
  });
  return result;
}

/// The glyph on a baseline above the last row, moved inside if it sticks out. Nothing if it is too large.
std::optional<Mask> in_dot_matrix(const Glyph& glyph) {
  Rect place = glyph.bounds({0, kDotMatrix.height - 1});
  if (place.width > kDotMatrix.width || place.height > kDotMatrix.height) return std::nullopt;
  place.x = std::clamp(place.x, 0, kDotMatrix.width - place.width);
  place.y = std::clamp(place.y, 0, kDotMatrix.height - place.height);
  Mask dots(kDotMatrix);
  dots.paste(glyph.ink, place.origin());
  return dots;
}

/// Null if it is not installed.
std::unique_ptr<Typeface> open_look_alike(const LookAlike& look_alike) {
  FontOptions options;
  if (look_alike.x11_name.empty()) {
    options = {.family = std::string(look_alike.family), .size = look_alike.size};
  } else if (const std::optional<Path> file = find_x11_font(look_alike.x11_name)) {
    options.file = *file;
  } else {
    return nullptr;
  }
  try {
    return std::make_unique<Typeface>(options, nullptr);
  } catch (const Error&) {
    return nullptr;
  }
}

}  // namespace

bool fill_in_shapes(BuiltinFont& font, const LookAlike& look_alike) {
  std::unique_ptr<Typeface> typeface = open_look_alike(look_alike);
  bool fitted = typeface != nullptr;
  if (!typeface) typeface = open_look_alike({"", "DejaVu Sans", font.line.height()});
  for (const auto& [character, code] : font.codes) {
    Mask& ink = font.glyphs.at(code).ink;
    if (ink.empty()) continue;
    const Glyph* const shape = typeface ? typeface->load(character) : nullptr;
    const bool found = shape && !shape->ink.empty();
    fitted = fitted && (character > '~' || (found && shape->ink.size() == ink.size()));
    ink = found ? stretched(shape->ink, ink.size()) : empty_frame(ink.size());
  }
  return fitted;
}

BuiltinFont make_5x7_font(const CodeMap& extra) {
  BuiltinFont font{.name = std::string(k5x7FontName),
                   .line = {7, 1},
                   .codes = extra,
                   .box = {0, -7, 6, 8},
                   .opaque = true};
  for (char32_t c = ' '; c <= '~'; ++c) font.codes[c] = low_byte(c);
  for (const auto& [character, code] : font.codes) {
    const Mask stand_in = character == ' ' ? Mask(kDotMatrix) : empty_frame(kDotMatrix);
    font.glyphs[code] = {dot_matrix_shape(character).value_or(stand_in), 6, 0, -1};
  }
  return font;
}

std::optional<Mask> dot_matrix_shape(char32_t character) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  // Despite the names, the capitals of 6x10 are the 5x7 ones. 5x8 is smaller, and has room for accents.
  static const std::unique_ptr<Typeface> usual = open_look_alike({"6x10"});
  const Glyph* const first = usual ? usual->load(character) : nullptr;
  if (auto dots = first ? in_dot_matrix(*first) : std::nullopt) return dots;
  static const std::unique_ptr<Typeface> compact = open_look_alike({"5x8"});
  const Glyph* const second = compact ? compact->load(character) : nullptr;
  if (second) return in_dot_matrix(*second);
  static const std::unique_ptr<Typeface> widest = open_look_alike({"6x13"});
  const Glyph* const third = widest ? widest->load(character) : nullptr;
  if (!third || third->ink.empty()) return std::nullopt;
  return in_dot_matrix(
      {stretched(third->ink, {std::min(third->ink.width(), 5), std::min(third->ink.height(), 7)})});
}

Mask empty_frame(Size size) {
  Mask frame(size, 1);
  frame.fill(frame.bounds().inset(1), 0);
  return frame;
}

}  // namespace panelc
