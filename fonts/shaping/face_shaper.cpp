#include "fonts/shaping/face_shaper.h"

#include <hb-ot.h>
#include <hb.h>

#include <exception>
#include <utility>

#include "core/platform/shared_library.h"

namespace panelc {
namespace {

// HarfBuzz works in whole numbers, so it is given lengths in 64ths of a pixel.
constexpr int kSubpixels = 64;

struct HarfBuzz {
  SharedLibrary library{
      "harfbuzz", 0,
      "kerning, icons by name and scripts such as Arabic need HarfBuzz; install libharfbuzz0b"};

  PANELC_LOADED(library, hb_blob_create);
  PANELC_LOADED(library, hb_buffer_add_codepoints);
  PANELC_LOADED(library, hb_buffer_create);
  PANELC_LOADED(library, hb_buffer_destroy);
  PANELC_LOADED(library, hb_buffer_get_glyph_infos);
  PANELC_LOADED(library, hb_buffer_get_glyph_positions);
  PANELC_LOADED(library, hb_buffer_set_flags);
  PANELC_LOADED(library, hb_buffer_set_segment_properties);
  PANELC_LOADED(library, hb_face_create_for_tables);
  PANELC_LOADED(library, hb_face_destroy);
  PANELC_LOADED(library, hb_font_create);
  PANELC_LOADED(library, hb_font_create_sub_font);
  PANELC_LOADED(library, hb_font_destroy);
  PANELC_LOADED(library, hb_font_funcs_create);
  PANELC_LOADED(library, hb_font_funcs_destroy);
  PANELC_LOADED(library, hb_font_funcs_set_glyph_extents_func);
  PANELC_LOADED(library, hb_font_funcs_set_glyph_h_advance_func);
  PANELC_LOADED(library, hb_font_funcs_set_nominal_glyph_func);
  PANELC_LOADED(library, hb_font_set_funcs);
  PANELC_LOADED(library, hb_font_set_scale);
  PANELC_LOADED(library, hb_font_set_var_coords_normalized);
  PANELC_LOADED(library, hb_language_from_string);
  PANELC_LOADED(library, hb_ot_layout_table_find_script);
  PANELC_LOADED(library, hb_ot_layout_table_get_feature_tags);
  PANELC_LOADED(library, hb_ot_tags_from_script_and_language);
  PANELC_LOADED(library, hb_shape_full);
  PANELC_LOADED(library, hb_tag_from_string);
  PANELC_LOADED(library, hb_unicode_funcs_get_default);
  PANELC_LOADED(library, hb_unicode_script);
};

const HarfBuzz& hb() {
  static const HarfBuzz loaded;
  return loaded;
}

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

/// Answers HarfBuzz's questions about a face. An exception must not pass through its C, so it is kept.
class Measures {
 public:
  explicit Measures(IndexedFace& face) : face_(face) {}

  static hb_blob_t* table(hb_face_t*, hb_tag_t tag, void* self) {
    const Bytes table = of(self).face_.table(tag);
    return hb().hb_blob_create(as_text(table).data(), count_of(table), HB_MEMORY_MODE_DUPLICATE, nullptr,
                               nullptr);
  }

  static hb_bool_t index(hb_font_t*, void* self, hb_codepoint_t character, hb_codepoint_t* index, void*) {
    // HarfBuzz 6 pads its own table of Arabic ligatures with U+0000. Where that has a glyph, as in X11's
    // fonts, the rows slip, and letters merge into the wrong ones.
    *index = character == 0 ? 0 : of(self).face_.glyph_index(character);
    return *index != 0;
  }

  static hb_position_t advance(hb_font_t*, void* self, hb_codepoint_t index, void*) {
    return of(self).glyph(index).advance * kSubpixels;
  }

  static hb_bool_t extents(hb_font_t*, void* self, hb_codepoint_t index, hb_glyph_extents_t* extents, void*) {
    const Rect box = of(self).glyph(index).bounds();
    *extents = {box.x * kSubpixels, -box.y * kSubpixels, box.width * kSubpixels, -box.height * kSubpixels};
    return 1;
  }

  void throw_if_failed() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  static Measures& of(void* self) { return *static_cast<Measures*>(self); }

  const Glyph& glyph(unsigned index) {
    const auto [entry, is_new] = glyphs_.try_emplace(index);
    try {
      if (is_new && index != 0) entry->second = face_.glyph_at(index);
    } catch (...) {
      failure_ = std::current_exception();
    }
    return entry->second;
  }

  IndexedFace& face_;
  std::map<unsigned, Glyph> glyphs_;
  std::exception_ptr failure_;
};

Owned<hb_font_t> new_font(hb_face_t* tables, const IndexedFace& face, Measures& measures) {
  const Owned<hb_font_t> own(hb().hb_font_create(tables), hb().hb_font_destroy);
  hb().hb_font_set_scale(own.get(), face.em() * kSubpixels, face.em() * kSubpixels);
  const std::vector<int> variation = face.variation();
  hb().hb_font_set_var_coords_normalized(own.get(), variation.data(), count_of(variation));

  const Owned<hb_font_funcs_t> functions(hb().hb_font_funcs_create(), hb().hb_font_funcs_destroy);
  hb().hb_font_funcs_set_nominal_glyph_func(functions.get(), Measures::index, nullptr, nullptr);
  hb().hb_font_funcs_set_glyph_h_advance_func(functions.get(), Measures::advance, nullptr, nullptr);
  hb().hb_font_funcs_set_glyph_extents_func(functions.get(), Measures::extents, nullptr, nullptr);
  Owned<hb_font_t> measured(hb().hb_font_create_sub_font(own.get()), hb().hb_font_destroy);
  hb().hb_font_set_funcs(measured.get(), functions.get(), &measures, nullptr);
  return measured;
}

/// Nothing is left for HarfBuzz to guess, as it would take the language from the user's locale.
Owned<hb_buffer_t> new_buffer(const TextPiece& piece, std::optional<Script> script) {
  Owned<hb_buffer_t> buffer(hb().hb_buffer_create(), hb().hb_buffer_destroy);
  const std::vector<hb_codepoint_t> line(piece.line.begin(), piece.line.end());
  hb().hb_buffer_add_codepoints(buffer.get(), line.data(), count_of(line), static_cast<unsigned>(piece.begin),
                                count_of(piece.text()));
  hb_segment_properties_t properties{};
  properties.direction = piece.from_right ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
  // Many fonts keep the rules for digits and punctuation under Latin alone.
  properties.script = static_cast<hb_script_t>(script.value_or(HB_SCRIPT_LATIN));
  properties.language = hb().hb_language_from_string(piece.language.data(), count_of(piece.language));
  hb().hb_buffer_set_segment_properties(buffer.get(), &properties);
  hb().hb_buffer_set_flags(buffer.get(), HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
  return buffer;
}

hb_tag_t tag_of(const std::string& text) {
  return hb().hb_tag_from_string(text.c_str(), -1);
}

int nearest_pixel(int64_t subpixels) {
  return static_cast<int>((subpixels + kSubpixels / 2) >> 6);
}

/// What is rounded is the step from the last glyph that advanced. So a pair of letters is spaced alike
/// wherever it stands, and an accent keeps its place on its letter.
ShapedGlyphs in_whole_pixels(hb_buffer_t* buffer, int letter_spacing) {
  unsigned count = 0;
  const hb_glyph_info_t* const infos = hb().hb_buffer_get_glyph_infos(buffer, &count);
  const hb_glyph_position_t* const positions = hb().hb_buffer_get_glyph_positions(buffer, &count);
  ShapedGlyphs shaped;
  int64_t pen = 0;
  int64_t exact_anchor = 0;
  int anchor = 0;
  for (unsigned i = 0; i < count; ++i) {
    if (infos[i].codepoint == 0) continue;
    if (!shaped.glyphs.empty() && shaped.glyphs.back().cluster != infos[i].cluster) anchor += letter_spacing;
    const int64_t exact = pen + positions[i].x_offset;
    const int x = anchor + nearest_pixel(exact - exact_anchor);
    shaped.glyphs.push_back(
        {infos[i].codepoint, infos[i].cluster, {x, -nearest_pixel(positions[i].y_offset)}});
    if (positions[i].x_advance == 0) continue;
    pen += positions[i].x_advance;
    exact_anchor = exact;
    anchor = x;
  }
  shaped.advance = anchor + nearest_pixel(pen - exact_anchor);
  return shaped;
}

}  // namespace

std::optional<Script> script_of(char32_t character) {
  const hb_script_t script = hb().hb_unicode_script(hb().hb_unicode_funcs_get_default(), character);
  const bool is_shared =
      script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
  return is_shared ? std::nullopt : std::optional<Script>(script);
}

struct FaceShaper::Handles {
  explicit Handles(IndexedFace& shaped)
      : face(shaped),
        measures(face),
        tables(hb().hb_face_create_for_tables(Measures::table, &measures, nullptr), hb().hb_face_destroy),
        font(new_font(tables.get(), face, measures)) {}

  IndexedFace& face;
  Measures measures;
  Owned<hb_face_t> tables;
  Owned<hb_font_t> font;
};

FaceShaper::FaceShaper(IndexedFace& face) : handles_(std::make_unique<Handles>(face)) {}
FaceShaper::~FaceShaper() = default;

ShapedGlyphs FaceShaper::shape(const TextPiece& piece, std::optional<Script> script,
                               std::span<const Feature> features) {
  std::vector<hb_feature_t> asked;
  for (const Feature& feature : features) {
    asked.push_back({tag_of(feature.tag), static_cast<uint32_t>(feature.value), HB_FEATURE_GLOBAL_START,
                     HB_FEATURE_GLOBAL_END});
  }
  const Owned<hb_buffer_t> buffer = new_buffer(piece, script);
  // Graphite or the system's own shaper would ignore our measures, and is not in every build of HarfBuzz.
  const char* const shapers[] = {"ot", nullptr};
  hb().hb_shape_full(handles_->font.get(), buffer.get(), asked.data(), count_of(asked), shapers);
  handles_->measures.throw_if_failed();
  return in_whole_pixels(buffer.get(), piece.letter_spacing);
}

std::optional<unsigned> FaceShaper::single_glyph(std::u32string_view text,
                                                 std::span<const Feature> features) {
  const auto is_lacking = [&](char32_t character) { return handles_->face.glyph_index(character) == 0; };
  if (text.empty() || std::ranges::any_of(text, is_lacking)) return std::nullopt;
  const ShapedGlyphs shaped = shape({text, 0, text.size()}, script_of(text.front()), features);
  return shaped.glyphs.size() == 1 ? std::optional(shaped.glyphs.front().index) : std::nullopt;
}

bool FaceShaper::has_rules_for(Script script) const {
  // Apple's fonts have rules of another kind, which do not say what they are for.
  if (!handles_->face.table(HB_TAG('m', 'o', 'r', 'x')).empty()) return true;
  hb_tag_t tags[HB_OT_MAX_TAGS_PER_SCRIPT];
  unsigned count = HB_OT_MAX_TAGS_PER_SCRIPT;
  hb().hb_ot_tags_from_script_and_language(static_cast<hb_script_t>(script), HB_LANGUAGE_INVALID, &count,
                                           tags, nullptr, nullptr);
  return std::any_of(tags, tags + count, [&](hb_tag_t tag) {
    return hb().hb_ot_layout_table_find_script(handles_->tables.get(), HB_OT_TAG_GSUB, tag, nullptr) != 0;
  });
}

bool FaceShaper::has_feature(const std::string& tag) const {
  for (const hb_tag_t table : {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS}) {
    hb_face_t* const face = handles_->tables.get();
    unsigned count = hb().hb_ot_layout_table_get_feature_tags(face, table, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb().hb_ot_layout_table_get_feature_tags(face, table, 0, &count, tags.data());
    if (std::ranges::count(tags, tag_of(tag)) > 0) return true;
  }
  // Older fonts have a table of that name instead.
  return tag == "kern" && !handles_->face.table(tag_of(tag)).empty();
}

}  // namespace panelc
