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

#include <cstdlib>
#include <utility>

#include "core/text/unicode.h"
#include "fonts/faces/face.h"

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

FT_Int32 load_flags(Hinting hinting) {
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

class FreeTypeFace : public Face {
 public:
  explicit FreeTypeFace(std::shared_ptr<const MappedFile> file) : file_(std::move(file)) {}

  /// False if the format is unknown.
  bool load(const FontOptions& options, bool nearest_size) {
    if (!open(0)) return false;
    if (!options.face.empty()) choose_face(options.face);
    if (options.weight) set_weight(*options.weight);
    info_.name = full_name(*face_);
    info_.copyright = copyright_of(face_.get());
    info_.scalable = FT_IS_SCALABLE(face_);
    info_.unicode = face_->charmap != nullptr;
    if (!info_.unicode && face_->num_charmaps > 0) FT_Set_Charmap(face_.get(), face_->charmaps[0]);
    if (info_.scalable) {
      scale(options.size);
    } else {
      choose_strike(options.size, nearest_size);
    }
    info_.line = {whole_pixels(face_->size->metrics.ascender), -whole_pixels(face_->size->metrics.descender)};
    flags_ = load_flags(options.hinting);
    return true;
  }

  const FaceInfo& info() const override { return info_; }

  std::optional<Glyph> glyph(char32_t character) override {
    FT_UInt index = FT_Get_Char_Index(face_.get(), character);
    // Symbol fonts keep their 8-bit codes in this private page.
    if (index == 0 && !info_.unicode && character < 256) {
      index = FT_Get_Char_Index(face_.get(), 0xF000 + character);
    }
    if (index == 0) return std::nullopt;
    FT_GlyphSlot slot = face_->glyph;
    if (FT_Load_Glyph(face_.get(), index, flags_) != 0 || !is_sane(slot->metrics) ||
        FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) != 0) {
      throw InputError("the glyph of {} is damaged; copy the font again or use another", describe(character));
    }
    return trimmed({ink_of(slot->bitmap), whole_pixels(slot->advance.x), slot->bitmap_left,
                    slot->bitmap_top - static_cast<int>(slot->bitmap.rows)});
  }

 private:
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
    for (FT_Long index = 0; index < count; ++index) {
      for (FT_Long instance = 0; open(instance << 16 | index); ++instance) {
        if (is_called(wanted)) return;
        const std::string numbering = instance == 0 ? fmt::format("{} for ", index) : "";
        listing.push_back(fmt::format("{}'{}'", numbering, full_name(*face_)));
        const FT_Long instances = face_->style_flags >> 16;
        if (instance >= instances) break;
      }
    }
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
    if (!nearest_size && (best_distance > 0 || (!size && sizes.size() > 1))) {
      throw InputError("{} is a bitmap font, which cannot be scaled; set 'size' to {}", info_.name,
                       join_alternatives(sizes));
    }
    if (FT_Select_Size(face_.get(), best) != 0) throw InputError("the font holds no bitmaps; use another");
  }

  std::shared_ptr<const MappedFile> file_;
  LibraryPointer library_ = new_library();
  FacePointer face_{nullptr, FT_Done_Face};
  FT_Int32 flags_ = 0;
  FaceInfo info_;
};

}  // namespace

std::unique_ptr<Face> open_freetype_face(std::shared_ptr<const MappedFile> file, const FontOptions& options,
                                         bool nearest_size) {
  auto face = std::make_unique<FreeTypeFace>(std::move(file));
  return face->load(options, nearest_size) ? std::move(face) : nullptr;
}

}  // namespace panelc
