// Fonts that FreeType reads: outlines (TTF, OTF, WOFF) and bitmaps (BDF, PCF).
//
// One file may be a collection of faces, and a variable face may have named instances, such as "Bold". An
// outline is drawn at any size, and hinting bends it to the pixel grid, which at one bit a pixel decides
// whether small text can be read. A bitmap font has only fixed sizes, called strikes. FreeType counts lengths
// in 64ths of a pixel.
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H

#include <cmath>
#include <cstdlib>
#include <set>
#include <utility>

#include "core/text/charsets/code_pages.h"
#include "core/text/unicode.h"
#include "fonts/faces/coverage.h"
#include "fonts/faces/face.h"
#include "fonts/faces/system_fonts.h"
#include "fonts/formats/cropped_bdf.h"

namespace panelc {
namespace {

using LibraryPointer = std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_Library)>;
using FacePointer = std::unique_ptr<FT_FaceRec, decltype(&FT_Done_Face)>;

/// FT_Init_FreeType would obey $FREETYPE_PROPERTIES, and glyphs would then differ between desktops.
LibraryPointer new_library() {
  static FT_MemoryRec_ memory{
      nullptr, [](FT_Memory, long size) { return std::malloc(size); },
      [](FT_Memory, void* block) { std::free(block); },
      [](FT_Memory, long, long size, void* block) { return std::realloc(block, size); }};
  FT_Library library = nullptr;
  if (FT_New_Library(&memory, &library) != 0) throw std::bad_alloc();
  FT_Add_Default_Modules(library);
  return {library, FT_Done_Library};
}

std::string text_of(const char* text) {
  return text ? text : "";
}

int whole_pixels(FT_Pos sixty_fourths) {
  return static_cast<int>((sixty_fourths + 32) >> 6);
}

std::string full_name(const FT_FaceRec& face) {
  return std::string(trim(text_of(face.family_name) + ' ' + text_of(face.style_name)));
}

std::string copyright_of(FT_Face face) {
  BDF_PropertyRec property{};
  if (FT_Get_BDF_Property(face, "COPYRIGHT", &property) == 0 && property.type == BDF_PROPERTY_TYPE_ATOM) {
    return text_of(property.u.atom);
  }
  for (FT_UInt index = 0; index < FT_Get_Sfnt_Name_Count(face); ++index) {
    FT_SfntName name{};
    if (FT_Get_Sfnt_Name(face, index, &name) != 0 || name.name_id != TT_NAME_ID_COPYRIGHT) continue;
    const int width = name.platform_id == TT_PLATFORM_MACINTOSH ? 1 : 2;
    const ByteView bytes(name.string, name.string_len);
    std::u32string text;
    for (size_t at = 0; at + width <= bytes.size(); at += width) text += read_big_endian(bytes, at, width);
    return encode_utf8(text);
  }
  return {};
}

FT_Int32 load_flags(Hinting hinting, bool smooth) {
  // Light hinting fits only the heights, which keeps shapes true and level edges sharp.
  if (hinting == Hinting::kUsual && smooth) return FT_LOAD_TARGET_LIGHT;
  switch (hinting) {
    case Hinting::kAuto: return FT_LOAD_FORCE_AUTOHINT | FT_LOAD_TARGET_MONO;
    case Hinting::kLight: return FT_LOAD_TARGET_LIGHT;
    case Hinting::kNone: return FT_LOAD_NO_HINTING;
    default: return FT_LOAD_TARGET_MONO;
  }
}

int bits_per_pixel(const FT_Bitmap& bitmap) {
  switch (bitmap.pixel_mode) {
    case FT_PIXEL_MODE_MONO: return 1;
    case FT_PIXEL_MODE_GRAY2: return 2;
    case FT_PIXEL_MODE_GRAY4: return 4;
    case FT_PIXEL_MODE_BGRA: return 32;
    default: return 8;
  }
}

/// A pixel is ink if it is at least half covered, which the top bit of its coverage tells.
Mask ink_of(const FT_Bitmap& bitmap) {
  const int bits = bits_per_pixel(bitmap);
  // The coverage is the last byte of a BGRA pixel.
  const int skipped = bits == 32 ? 24 : 0;
  Mask ink({static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)});
  for_each_point(ink.bounds(), [&](int x, int y) {
    const int bit = x * bits + skipped;
    ink.at(x, y) = bitmap.buffer[y * bitmap.pitch + bit / 8] >> (7 - bit % 8) & 1;
  });
  return ink;
}

/// Each new pixel is ink if most of the old ones that it stands for are.
Glyph scaled_glyph(const Glyph& glyph, double factor) {
  const auto scaled = [&](int length) { return static_cast<int>(std::lround(length * factor)); };
  const Mask& old = glyph.ink;
  Mask ink(old.empty() ? Size{} : Size{std::max(1, scaled(old.width())), std::max(1, scaled(old.height()))});
  for_each_point(ink.bounds(), [&](int x, int y) {
    const Mask source = old.crop(Rect::spanning(
        {x * old.width() / ink.width(), y * old.height() / ink.height()},
        {((x + 1) * old.width() - 1) / ink.width(), ((y + 1) * old.height() - 1) / ink.height()}));
    ink.at(x, y) = 2 * std::ranges::count(source, 1) >= source.size().area();
  });
  return {std::move(ink), scaled(glyph.advance), scaled(glyph.x_offset), scaled(glyph.y_offset)};
}

/// What each of the 256 codes of a bitmap font stands for. Empty unless it names a known character set.
std::u32string code_page_of(FT_Face face) {
  const char* encoding = nullptr;
  const char* registry = nullptr;
  if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) != 0 || !encoding || !registry) return {};
  std::string codes;
  for (int code = 0; code < 256; ++code) codes += static_cast<char>(code);
  // X11 calls Windows' pages "microsoft-cp1251".
  const std::string charset = replace_all(to_lower(std::string(registry) + encoding), "microsoft", "");
  return decode_utf8(from_code_page(charset, codes).value_or(""));
}

class FreeTypeFace : public Face {
 public:
  explicit FreeTypeFace(std::shared_ptr<const MappedFile> file) : file_(std::move(file)) {}

  /// False if the format is unknown.
  bool load(const FontOptions& options, bool nearest_size) {
    if (!open(0)) return false;
    if (!options.face.empty()) choose_face(options.face);
    if (options.weight) set_weight(*options.weight);
    info_.name = options.weight ? name_at_weight(*options.weight) : full_name(*face_);
    info_.copyright = copyright_of(face_.get());
    info_.scalable = FT_IS_SCALABLE(face_);
    info_.unicode = face_->charmap != nullptr;
    if (!info_.unicode && face_->num_charmaps > 0) FT_Set_Charmap(face_.get(), face_->charmaps[0]);
    if (!info_.unicode) code_page_ = code_page_of(face_.get());
    if (info_.scalable) {
      scale(options.size);
    } else {
      choose_strike(options.size, nearest_size);
    }
    info_.line = {whole_pixels(face_->size->metrics.ascender), -whole_pixels(face_->size->metrics.descender)};
    if (bitmap_scale_ != 1) {
      info_.line = {static_cast<int>(std::lround(info_.line.ascent * bitmap_scale_)),
                    static_cast<int>(std::lround(info_.line.descent * bitmap_scale_))};
    }
    if (as_text(file_->bytes()).starts_with("STARTFONT")) cropped_ = cropped_in_bdf(as_text(file_->bytes()));
    if (options.smooth.value_or(false) && info_.scalable) levels_ = options.levels;
    flags_ = load_flags(options.hinting, levels_.has_value());
    // Some outline fonts also hold one-bit pictures for small sizes.
    if (levels_) flags_ |= FT_LOAD_NO_BITMAP;
    return true;
  }

  const FaceInfo& info() const override { return info_; }

  std::optional<Glyph> glyph(char32_t character) override {
    const FT_UInt index = index_of(character);
    if (index == 0) return std::nullopt;
    return draw(index, describe(character));
  }

  unsigned glyph_index(char32_t character) override { return index_of(character); }
  Glyph glyph_at(unsigned index) override { return draw(index, fmt::format("index {}", index)); }
  bool has_tables() const override { return FT_IS_SFNT(face_) && info_.unicode; }

  int em() const override {
    return static_cast<int>(std::lround(face_->size->metrics.y_ppem * bitmap_scale_));
  }

  Bytes table(uint32_t tag) const override {
    FT_ULong length = 0;
    if (FT_Load_Sfnt_Table(face_.get(), tag, 0, nullptr, &length) != 0) return {};
    Bytes content(length);
    FT_Load_Sfnt_Table(face_.get(), tag, 0, content.data(), &length);
    return content;
  }

  std::vector<int> variation() const override {
    FT_MM_Var* variations = nullptr;
    if (FT_Get_MM_Var(face_.get(), &variations) != 0) return {};
    std::vector<FT_Fixed> position(variations->num_axis);
    FT_Done_MM_Var(library_.get(), variations);
    FT_Get_Var_Blend_Coordinates(face_.get(), count_of(position), position.data());
    // FreeType has 16 bits after the point, and OpenType 14.
    std::vector<int> axes(position.size());
    std::ranges::transform(position, axes.begin(), [](FT_Fixed axis) { return static_cast<int>(axis >> 2); });
    return axes;
  }

  std::optional<NamedGlyph> named_glyph(const std::string& name) override {
    FT_UInt index = FT_Get_Name_Index(face_.get(), name.c_str());
    if (index == 0 && !table(FT_MAKE_TAG('G', 'S', 'U', 'B')).empty()) {
      index = FaceShaper(*this).single_glyph(decode_utf8(name)).value_or(0);
    }
    if (index == 0) return std::nullopt;
    NamedGlyph named{draw(index, "'" + name + "'")};
    FT_UInt own = 0;
    FT_ULong code = FT_Get_First_Char(face_.get(), &own);
    while (own != 0 && own != index) code = FT_Get_Next_Char(face_.get(), code, &own);
    if (own != 0 && code <= 0x10FFFF) named.character = static_cast<char32_t>(code);
    return named;
  }

  std::string flaw_of(char32_t character) const override {
    if (cropped_.contains(character)) {
      return fmt::format("has ink outside its BBX in {}, which is cut off; correct the BBX", info_.name);
    }
    if (!too_thin_.empty() && too_thin_.contains(index_of(character))) {
      return fmt::format("is too thin in {} to fill any pixel; use a larger 'size'", info_.name);
    }
    if (character < code_page_.size() && code_page_[character] != character) {
      return fmt::format("is taken as a code of {}, and shows as {}; use a font in Unicode", info_.name,
                         describe(code_page_[character]));
    }
    return strike_flaw_;
  }

 private:
  /// Symbol fonts keep their 8-bit codes in a private page too, often in a table of its own.
  FT_UInt index_of(char32_t character) const {
    constexpr char32_t kSymbolPage = 0xF000;
    // Numbers up to 255 stay the font's own codes, so that a range of them gives the font as it is.
    if (const size_t code = code_page_.find(character); character > 0xFF && code != std::u32string::npos) {
      return FT_Get_Char_Index(face_.get(), static_cast<FT_ULong>(code));
    }
    FT_UInt index = FT_Get_Char_Index(face_.get(), character);
    const bool may_be_symbol = (character & ~0xFFU) == kSymbolPage || (!info_.unicode && character <= 0xFF);
    if (index != 0 || !may_be_symbol) return index;
    FT_CharMapRec* const usual = face_->charmap;
    for (FT_CharMapRec* const table : std::span(face_->charmaps, face_->num_charmaps)) {
      if (index != 0 || (info_.unicode && table->encoding != FT_ENCODING_MS_SYMBOL)) continue;
      if (FT_Set_Charmap(face_.get(), table) != 0) continue;
      index = FT_Get_Char_Index(face_.get(), kSymbolPage | character);
      if (index == 0 && table->encoding == FT_ENCODING_MS_SYMBOL) {
        index = FT_Get_Char_Index(face_.get(), character & 0xFF);
      }
    }
    FT_Set_Charmap(face_.get(), usual);
    return index;
  }

  Glyph draw(FT_UInt index, const std::string& described) {
    FT_GlyphSlot slot = face_->glyph;
    const bool loaded = FT_Load_Glyph(face_.get(), index, flags_) == 0 && is_sane(slot->metrics);
    // Some fonts give a space an outline of a point or two.
    const bool has_outline = loaded && slot->format == FT_GLYPH_FORMAT_OUTLINE && slot->outline.n_points > 2;
    std::optional<Glyph> drawn = loaded ? render(*slot) : std::nullopt;
    if (!drawn) throw InputError("the glyph of {} is damaged; copy the font again or use another", described);
    drawn->advance = whole_pixels(slot->advance.x);
    Glyph glyph = trimmed(bitmap_scale_ == 1 ? *drawn : scaled_glyph(*drawn, bitmap_scale_));
    if (has_outline && glyph.ink.empty()) too_thin_.insert(index);
    return glyph;
  }

  std::optional<Glyph> render(FT_GlyphSlotRec& slot) const {
    if (levels_ && slot.format == FT_GLYPH_FORMAT_OUTLINE) return draw_smooth_outline(slot, *levels_);
    if (FT_Render_Glyph(&slot, FT_RENDER_MODE_MONO) != 0) return std::nullopt;
    return Glyph{ink_of(slot.bitmap), 0, slot.bitmap_left,
                 slot.bitmap_top - static_cast<int>(slot.bitmap.rows)};
  }

  /// A damaged glyph can claim a size that would take gigabytes to draw. No panel is near 8192 pixels.
  static bool is_sane(const FT_Glyph_Metrics& metrics) {
    return std::max({metrics.width, metrics.height, std::abs(metrics.horiAdvance)}) < 8192 * 64;
  }

  /// The low 16 bits of the index are the face, and those above it the named instance, from 1.
  bool open(FT_Long index) {
    FT_Face face = nullptr;
    const FT_Error error =
        FT_New_Memory_Face(library_.get(), file_->bytes().data(), count_of(file_->bytes()), index, &face);
    face_.reset(face);
    return error == 0;
  }

  bool is_called(const std::string& wanted) const {
    const std::string names[] = {full_name(*face_), text_of(face_->style_name), text_of(face_->family_name),
                                 text_of(FT_Get_Postscript_Name(face_.get()))};
    return std::ranges::any_of(names,
                               [&](const std::string& name) { return to_lower(name) == to_lower(wanted); });
  }

  /// Looks through the faces of a collection and the named instances of each variable one.
  void choose_face(const std::string& wanted) {
    const FT_Long count = face_->num_faces;
    const auto number = parse_integer(wanted);
    const bool is_index = number && *number >= 0 && std::in_range<FT_Long>(*number);
    if (is_index && (*number & 0xFFFF) < count && open(static_cast<FT_Long>(*number))) return;
    std::vector<std::string> listing;
    std::optional<FT_Long> synonym;
    for (FT_Long index = 0; index < count; ++index) {
      for (FT_Long instance = 0; open(instance << 16 | index); ++instance) {
        if (is_called(wanted)) return;
        const std::string names[] = {canonical_style(text_of(face_->style_name)),
                                     canonical_style(full_name(*face_))};
        if (!synonym && std::ranges::count(names, canonical_style(wanted)) > 0) {
          synonym = instance << 16 | index;
        }
        const std::string numbering = instance == 0 ? fmt::format("{} for ", index) : "";
        listing.push_back(fmt::format("{}'{}'", numbering, full_name(*face_)));
        const FT_Long instances = face_->style_flags >> 16;
        if (instance >= instances) break;
      }
    }
    if (synonym && open(*synonym)) return;
    throw InputError("the font has no face '{}'; use {}", wanted, join_alternatives(listing));
  }

  void set_weight(int weight) {
    FT_MM_Var* variations = nullptr;
    if (FT_Get_MM_Var(face_.get(), &variations) != 0) {
      throw InputError("'weight' needs a variable font, and {} is not one; use the file of that weight",
                       full_name(*face_));
    }
    const std::vector<FT_Var_Axis> axes(variations->axis, variations->axis + variations->num_axis);
    FT_Done_MM_Var(library_.get(), variations);
    const auto axis = std::ranges::find(axes, FT_MAKE_TAG('w', 'g', 'h', 't'), &FT_Var_Axis::tag);
    if (axis == axes.end()) {
      throw InputError("{} does not vary in weight; remove 'weight'", full_name(*face_));
    }
    const FT_Fixed fixed = FT_Fixed{weight} << 16;
    if (fixed < axis->minimum || fixed > axis->maximum) {
      throw InputError("{} has no weight {}; use {} to {}", full_name(*face_), weight, axis->minimum >> 16,
                       axis->maximum >> 16);
    }
    std::vector<FT_Fixed> position(axes.size());
    FT_Get_Var_Design_Coordinates(face_.get(), count_of(position), position.data());
    position[axis - axes.begin()] = fixed;
    FT_Set_Var_Design_Coordinates(face_.get(), count_of(position), position.data());
  }

  /// The style's own name is that of the weight at which the file was opened.
  std::string name_at_weight(int weight) const {
    const bool italic = (face_->style_flags & FT_STYLE_FLAG_ITALIC) != 0;
    return fmt::format("{}{} at weight {}", text_of(face_->family_name), italic ? " Italic" : "", weight);
  }

  void scale(std::optional<int> size) {
    if (!size) {
      throw InputError("{} is scalable, so it needs a 'size'; give the em in pixels, such as 12", info_.name);
    }
    if (FT_Set_Pixel_Sizes(face_.get(), 0, *size) != 0) {
      throw InputError("{} cannot be drawn at size {}; use another size", info_.name, *size);
    }
  }

  /// A strike goes by its em or by its height, since font names use either.
  void choose_strike(std::optional<int> size, bool nearest_size) {
    std::vector<std::string> sizes;
    int best = 0;
    int best_distance = INT32_MAX;
    for (int index = 0; index < face_->num_fixed_sizes; ++index) {
      const FT_Bitmap_Size& strike = face_->available_sizes[index];
      const int em = whole_pixels(strike.y_ppem);
      sizes.push_back(std::to_string(em));
      const int distance = size ? std::min(std::abs(em - *size), std::abs(strike.height - *size)) : 0;
      if (distance >= best_distance) continue;
      best = index;
      best_distance = distance;
    }
    // Emoji come as large pictures, which are meant to be scaled.
    const int em = face_->num_fixed_sizes > 0 ? whole_pixels(face_->available_sizes[best].y_ppem) : 0;
    if (FT_HAS_COLOR(face_) && best_distance > 0 && em > 0) {
      bitmap_scale_ = static_cast<double>(*size) / em;
      strike_flaw_ = fmt::format(
          "comes from the colour font {}, and shows only as its silhouette; use a font "
          "without colours, or an 'image'",
          info_.name);
    } else if (nearest_size && size && em > 0 && (em >= 2 * *size || 2 * em <= *size)) {
      strike_flaw_ =
          fmt::format("comes from the bitmap font {}, at size {} and not {}; use a scalable 'fallback'",
                      info_.name, em, *size);
    } else if (!nearest_size && (best_distance > 0 || (!size && sizes.size() > 1))) {
      throw InputError("{} is a bitmap font, which cannot be scaled; set 'size' to {}", info_.name,
                       join_alternatives(sizes));
    }
    if (FT_Select_Size(face_.get(), best) != 0) throw InputError("the font holds no bitmaps; use another");
  }

  std::shared_ptr<const MappedFile> file_;
  LibraryPointer library_ = new_library();
  FacePointer face_{nullptr, FT_Done_Face};
  FT_Int32 flags_ = 0;
  std::optional<int> levels_;  ///< Of a smooth font.
  double bitmap_scale_ = 1;
  std::string strike_flaw_;  ///< Of every glyph.
  std::u32string code_page_;
  std::set<int64_t> cropped_;
  std::set<FT_UInt> too_thin_;
  FaceInfo info_;
};

}  // namespace

std::unique_ptr<Face> open_freetype_face(std::shared_ptr<const MappedFile> file, const FontOptions& options,
                                         bool nearest_size) {
  auto face = std::make_unique<FreeTypeFace>(std::move(file));
  return face->load(options, nearest_size) ? std::move(face) : nullptr;
}

}  // namespace panelc
