#include "fonts/faces/ligatures.h"

#include <hb.h>

#include <memory>

#include "core/platform/shared_library.h"

namespace panelc {
namespace {

struct HarfBuzz {
  SharedLibrary library{
      "harfbuzz", 0, "an icon's name needs HarfBuzz; install libharfbuzz0b, or give its code, as in U+E88A"};

  PANELC_LOADED(library, hb_blob_create);
  PANELC_LOADED(library, hb_face_create_for_tables);
  PANELC_LOADED(library, hb_face_destroy);
  PANELC_LOADED(library, hb_font_create);
  PANELC_LOADED(library, hb_font_destroy);
  PANELC_LOADED(library, hb_buffer_create);
  PANELC_LOADED(library, hb_buffer_destroy);
  PANELC_LOADED(library, hb_buffer_add_utf8);
  PANELC_LOADED(library, hb_buffer_guess_segment_properties);
  PANELC_LOADED(library, hb_buffer_get_glyph_infos);
  PANELC_LOADED(library, hb_shape);
};

const HarfBuzz& harfbuzz() {
  static const HarfBuzz loaded;
  return loaded;
}

hb_blob_t* table_for_harfbuzz(hb_face_t*, hb_tag_t tag, void* tables) {
  const Bytes table = (*static_cast<FontTables*>(tables))(tag);
  return harfbuzz().hb_blob_create(as_text(table).data(), count_of(table), HB_MEMORY_MODE_DUPLICATE, nullptr,
                                   nullptr);
}

template <typename T>
std::unique_ptr<T, void (*)(T*)> owning(T* object, void (*destroy)(T*)) {
  return {object, destroy};
}

}  // namespace

std::optional<unsigned> find_ligature(FontTables tables, std::string_view word) {
  if (tables(HB_TAG('G', 'S', 'U', 'B')).empty()) return std::nullopt;
  const HarfBuzz& hb = harfbuzz();
  const auto face =
      owning(hb.hb_face_create_for_tables(table_for_harfbuzz, &tables, nullptr), hb.hb_face_destroy);
  const auto font = owning(hb.hb_font_create(face.get()), hb.hb_font_destroy);
  const auto buffer = owning(hb.hb_buffer_create(), hb.hb_buffer_destroy);
  hb.hb_buffer_add_utf8(buffer.get(), word.data(), count_of(word), 0, count_of(word));
  hb.hb_buffer_guess_segment_properties(buffer.get());
  hb.hb_shape(font.get(), buffer.get(), nullptr, 0);
  unsigned count = 0;
  const hb_glyph_info_t* const glyphs = hb.hb_buffer_get_glyph_infos(buffer.get(), &count);
  if (count != 1 || glyphs[0].codepoint == 0) return std::nullopt;
  return glyphs[0].codepoint;
}

}  // namespace panelc
