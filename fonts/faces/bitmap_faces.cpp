// Faces whose glyphs are all at hand: the fonts of u8glib, u8g2 and GFX, and pictures of cells.
#include "core/text/c_array_reader.h"
#include "core/text/text_file.h"
#include "fonts/faces/face.h"
#include "fonts/formats/bare_bdf.h"
#include "fonts/formats/gfx/gfx.h"
#include "fonts/formats/u8g.h"
#include "fonts/formats/u8g2/u8g2.h"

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

/// The rest of the comment line that has this label, as the libraries' converters and ours write them.
std::string labelled_line(std::string_view source, size_t start, std::string_view label) {
  if (start == std::string_view::npos) return {};
  source.remove_prefix(start + label.size());
  return std::string(trim(source.substr(0, source.find('\n'))));
}

/// The first notice in the file, or in a file of several fonts the last one before this font.
std::string copyright_in(std::string_view source, const CDefinition& font, bool is_first) {
  constexpr std::string_view kLabel = "Copyright:";
  const size_t position = font.name.empty() ? 0 : font.name.data() - source.data();
  return labelled_line(source, is_first ? source.find(kLabel) : source.rfind(kLabel, position), kLabel);
}

std::unique_ptr<Face> face_of(BitmapFont font, std::string_view name, std::string copyright) {
  return std::make_unique<BitmapFace>(FaceInfo{std::string(name), std::move(copyright), font.line},
                                      std::move(font.glyphs));
}

/// Neither format has a signature. u8g starts with a number up to 2, and u8g2 with its count of glyphs.
bool may_be_u8g(ByteView bytes) {
  return !bytes.empty() && bytes[0] <= 2;
}

std::unique_ptr<Face> face_of_bytes(ByteView bytes, std::string_view name, const std::string& copyright) {
  try {
    if (has_u8g2_header(bytes)) return face_of(read_u8g2(bytes), name, copyright);
  } catch (const Error&) {
    if (!may_be_u8g(bytes)) throw;
  }
  U8gFont font = read_u8g(bytes);
  return face_of({std::move(font.glyphs), font.line}, "u8g font", copyright);
}

bool is_gfx_font(const CDefinition& definition) {
  return definition.type == "GFXfont";
}

/// Those of the definitions that may be fonts. The arrays of a GFX font are none, nor is a sketch's text.
std::vector<const CDefinition*> fonts_among(const std::vector<CDefinition>& definitions) {
  const bool has_gfx = std::ranges::any_of(definitions, is_gfx_font);
  std::vector<const CDefinition*> fonts;
  for (const CDefinition& definition : definitions) {
    const bool is_text = definition.is_string && definition.type != "uint8_t";
    if (has_gfx ? is_gfx_font(definition) : !is_text) fonts.push_back(&definition);
  }
  return fonts;
}

const CDefinition& choose_font(const std::vector<const CDefinition*>& fonts, const std::string& wanted) {
  constexpr size_t kMostListed = 12;
  if (wanted.empty() || fonts.size() == 1) return *fonts.front();
  std::vector<std::string> names;
  for (const CDefinition* const font : fonts) {
    if (font->name == wanted || std::to_string(names.size()) == wanted) return *font;
    names.emplace_back(font->name);
  }
  const bool can_suggest = names.size() <= kMostListed || closest_match(wanted, names);
  throw InputError("the file has no font '{}'; {}", wanted,
                   can_suggest ? suggest(wanted, names) : "use the name of one of its arrays");
}

std::unique_ptr<Face> face_of_source(std::string_view source, const std::string& wanted) {
  const std::vector<CDefinition> definitions = read_c_definitions(source);
  const std::vector<const CDefinition*> fonts = fonts_among(definitions);
  if (fonts.empty()) return nullptr;
  const CDefinition& font = choose_font(fonts, wanted);
  const std::string copyright = copyright_in(source, font, &font == fonts.front());
  if (is_gfx_font(font)) return face_of(read_gfx(font, definitions), font.name, copyright);
  if (font.is_interrupted) {
    throw InputError("{} has a preprocessor line within it; remove the line, and what it switches off",
                     font.name);
  }
  return face_of_bytes(bytes_of(font), font.name, copyright);
}

std::unique_ptr<Face> face_of_text(std::string_view text, const std::string& wanted) {
  if (!is_bare_bdf(text)) return face_of_source(text, wanted);
  constexpr std::string_view kLabel = "\nCOPYRIGHT ";
  return face_of(read_bare_bdf(text), "BDF font",
                 replace_all(labelled_line(text, text.find(kLabel), kLabel), "\"", ""));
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

std::unique_ptr<Face> open_array_face(ByteView file, const std::string& wanted) {
  if (may_be_u8g(file) || has_u8g2_header(file)) return face_of_bytes(file, "u8g2 font", "");
  const std::string_view text = as_text(file);
  const bool is_utf16 = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
  if (!is_utf16 && text.find('\0') != std::string_view::npos) return nullptr;
  // Other files are taken byte for byte, since that is what their strings hold.
  if (is_utf16 || text.starts_with("\xEF\xBB\xBF") || text.find('\n') == std::string_view::npos) {
    Diagnostics ignored;
    return face_of_text(decode_text_file("", file, ignored)->text, wanted);
  }
  return face_of_text(text, wanted);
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
