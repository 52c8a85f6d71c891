// Faces whose glyphs are all at hand: u8g fonts, and pictures of cells.
#include "core/text/c_array_reader.h"
#include "fonts/faces/face.h"
#include "fonts/formats/u8g.h"

namespace panelc {
namespace {

class BitmapFace : public Face {
 public:
  BitmapFace(FaceInfo info, Glyphs glyphs) : info_(std::move(info)), glyphs_(std::move(glyphs)) {
    for (const auto& entry : glyphs_) info_.characters += entry.first;
  }

  const FaceInfo& info() const override { return info_; }

  std::optional<Glyph> glyph(char32_t character) override {
    const auto found = glyphs_.find(character);
    return found == glyphs_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  FaceInfo info_;
  Glyphs glyphs_;
};

/// The rest of the comment line that has this label, as u8glib's converter and ours write them.
std::string labelled_line(std::string_view source, std::string_view label) {
  const size_t start = source.find(label);
  if (start == std::string_view::npos) return {};
  source.remove_prefix(start + label.size());
  return std::string(trim(source.substr(0, source.find('\n'))));
}

/// Ink is whatever is opaque on a transparent sheet. On an opaque one it is whichever of light and dark is
/// rarer.
Mask ink_of(const RgbaImage& picture) {
  if (std::ranges::any_of(picture, [](Rgba pixel) { return pixel.a < 128; })) {
    return picture.map([](Rgba pixel) -> uint8_t { return pixel.a >= 128; });
  }
  const Grid<int> lumas = picture.map([](Rgba pixel) { return luma(pixel.rgb()); });
  const auto [darkest, lightest] = std::ranges::minmax(lumas);
  const auto is_light = [middle = (darkest + lightest) / 2](int value) { return value > middle; };
  const bool light_ink = 2 * std::ranges::count_if(lumas, is_light) <= picture.size().area();
  return lumas.map([&](int value) -> uint8_t { return is_light(value) == light_ink; });
}

}  // namespace

std::unique_ptr<Face> open_u8g_face(ByteView file) {
  const bool source = looks_like_c_array(file);
  // A binary font has no signature, but starts with its format.
  if (!source && (file.empty() || file[0] > 2)) return nullptr;
  U8gFont font = read_u8g(source ? read_c_byte_array(as_text(file)) : to_bytes(file));
  FaceInfo info{.name = "u8g font", .line = font.line};
  if (source) info.copyright = labelled_line(as_text(file), "Copyright:");
  return std::make_unique<BitmapFace>(std::move(info), std::move(font.glyphs));
}

std::unique_ptr<Face> open_grid_face(const RgbaImage& picture, const FontOptions& options) {
  const Size cell = *options.grid;
  if (picture.width() % cell.width != 0 || picture.height() % cell.height != 0) {
    throw InputError("the picture is {}, which does not divide into cells of {}; check 'grid'",
                     to_string(picture.size()), to_string(cell));
  }
  const int columns = picture.width() / cell.width;
  const int cells = columns * (picture.height() / cell.height);
  const std::u32string& characters = options.grid_chars;
  if (count_of(characters) > cells) {
    throw InputError("'grid_chars' has {}, but the picture has {}; remove some",
                     counted(count_of(characters), "character"), counted(cells, "cell"));
  }
  const Mask ink = ink_of(picture);
  Glyphs glyphs;
  const int count = characters.empty() ? cells : count_of(characters);
  for (int index = 0; index < count; ++index) {
    const Point origin{index % columns * cell.width, index / columns * cell.height};
    glyphs.emplace(characters.empty() ? 32 + index : characters[index],
                   trimmed({ink.crop(Rect::at(origin, cell)), cell.width}));
  }
  return std::make_unique<BitmapFace>(FaceInfo{.name = to_string(cell) + " grid", .line = {cell.height, 0}},
                                      std::move(glyphs));
}

}  // namespace panelc
