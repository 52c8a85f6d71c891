// An LVGL font as C.
#include "fonts/formats/lvgl/bitmaps.h"
#include "fonts/formats/lvgl/lvgl_font.h"

namespace panelc {
namespace {
namespace lvgl {

constexpr int kSixteenths = 16;

std::string number_array(std::string_view type, const std::string& name, const std::vector<int>& numbers) {
  std::string text = fmt::format("static const {} {}[{}] = {{", type, name, numbers.size());
  for (size_t i = 0; i < numbers.size(); ++i) {
    text += fmt::format("{} {},", i % 16 == 0 ? "\n " : "", numbers[i]);
  }
  return text + "\n};\n\n";
}

std::string glyphs_in_c(const LvglFont& font, const std::string& name) {
  std::string text = fmt::format(
      "static LV_ATTRIBUTE_LARGE_CONST const uint8_t {0}_bitmaps[{1}] = {{\n{2}}};\n\n"
      "/* Offset, advance in sixteenths, width, height, x, y. Glyph 0 stands for none. */\n"
      "static const lv_font_fmt_txt_glyph_dsc_t {0}_glyphs[{3}] = {{\n  {{0, 0, 0, 0, 0, 0}},\n",
      name, font.bitmaps.size(), c_byte_list(font.bitmaps), font.glyphs.size() + 1);
  for (const LvglGlyph& glyph : font.glyphs) {
    text += fmt::format("  {{{}, {}, {}, {}, {}, {}}}, /* U+{:04X} */\n", glyph.offset,
                        glyph.advance * kSixteenths, glyph.size.width, glyph.size.height, glyph.x_offset,
                        glyph.y_offset, static_cast<uint32_t>(glyph.code));
  }
  return text + "};\n\n";
}

std::string maps_in_c(const std::vector<LvglMap>& maps, const std::string& name) {
  std::string lists;
  std::string rows;
  for (size_t i = 0; i < maps.size(); ++i) {
    const LvglMap& map = maps[i];
    const bool is_dense = map.offsets.empty();
    const std::string list = is_dense ? "NULL" : fmt::format("{}_codes{}", name, i);
    if (!is_dense) lists += number_array("uint16_t", list, map.offsets);
    rows += fmt::format(
        "  {{.range_start = {}, .range_length = {}, .glyph_id_start = {}, .unicode_list = {},\n"
        "   .glyph_id_ofs_list = NULL, .list_length = {}, .type = LV_FONT_FMT_TXT_CMAP_{}_TINY}},\n",
        static_cast<uint32_t>(map.start), map.length, map.first_glyph, list, map.offsets.size(),
        is_dense ? "FORMAT0" : "SPARSE");
  }
  return lists + fmt::format("static const lv_font_fmt_txt_cmap_t {}_maps[{}] = {{\n{}}};\n\n", name,
                             maps.size(), rows);
}

std::string kerning_in_c(const LvglKerning& kerning, const std::string& name) {
  const std::string values = number_array("int8_t", name + "_kern_values", kerning.values);
  if (!kerning.pairs.empty()) {
    return values +
           number_array(kerning.has_wide_pairs ? "uint16_t" : "uint8_t", name + "_kern_pairs",
                        kerning.pairs) +
           fmt::format(
               "static const lv_font_fmt_txt_kern_pair_t {0}_kerning = {{\n"
               "  .glyph_ids = {0}_kern_pairs,\n  .values = {0}_kern_values,\n"
               "  .pair_cnt = {1},\n  .glyph_ids_size = {2:d},\n}};\n\n",
               name, kerning.values.size(), kerning.has_wide_pairs);
  }
  return values + number_array("uint8_t", name + "_kern_left", kerning.left_classes) +
         number_array("uint8_t", name + "_kern_right", kerning.right_classes) +
         fmt::format(
             "static const lv_font_fmt_txt_kern_classes_t {0}_kerning = {{\n"
             "  .class_pair_values = {0}_kern_values,\n"
             "  .left_class_mapping = {0}_kern_left,\n  .right_class_mapping = {0}_kern_right,\n"
             "  .left_class_cnt = {1},\n  .right_class_cnt = {2},\n}};\n\n",
             name, kerning.left_count, kerning.right_count);
}

std::string descriptor_in_c(const LvglFont& font, const std::string& name) {
  const std::optional<LvglKerning>& kerning = font.kerning;
  // The scale is in sixteenths, and gives sixteenths of a pixel.
  const int scale = kerning ? kerning->pixels_per_step * kSixteenths * kSixteenths : 0;
  return fmt::format(
      "static const lv_font_fmt_txt_dsc_t {0}_dsc = {{\n"
      "  .glyph_bitmap = {0}_bitmaps,\n  .glyph_dsc = {0}_glyphs,\n  .cmaps = {0}_maps,\n"
      "  .kern_dsc = {1},\n  .kern_scale = {2},\n  .cmap_num = {3},\n  .bpp = {4},\n"
      "  .kern_classes = {5:d},\n  .bitmap_format = {6:d},\n}};\n\n",
      name, kerning ? fmt::format("&{}_kerning", name) : "NULL", scale, font.maps.size(), font.bits,
      kerning && kerning->pairs.empty(), lvgl_compresses(font.bits));
}

std::string font_in_c(const LvglFont& font, const std::string& name, Linkage linkage) {
  // Bitmap fonts say nothing of underlines, so all get one by the proportions of their line.
  const int thickness = std::clamp(font.line.height() / 20, 1, 127);
  const int position = -std::clamp(font.line.descent / 3, 1, 127);
  // C++ wants members in their order, and LVGL 9.6 has moved one to the front.
  return fmt::format(
      "{0}const lv_font_t {1} = {{\n"
      "#if {2} >= 906\n  .dsc = &{1}_dsc,\n#endif\n"
      "  .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,\n  .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,\n"
      "  .line_height = {3},\n  .base_line = {4},\n"
      "#if {2} >= 906\n  .cap_height = {5},\n  .x_height = {6},\n#endif\n"
      "  .subpx = LV_FONT_SUBPX_NONE,\n  .underline_position = {7},\n  .underline_thickness = {8},\n"
      "#if {2} < 906\n  .dsc = &{1}_dsc,\n#endif\n}};\n",
      storage_class(linkage), name, "100 * LVGL_VERSION_MAJOR + LVGL_VERSION_MINOR", font.line.height(),
      font.line.descent, font.capital_height, font.small_height, position, thickness);
}

}  // namespace lvgl
}  // namespace

std::string to_c(const LvglFont& font, const DataHeader& header, Linkage linkage) {
  std::string body;
  for (const std::string& setting : settings_for(font)) {
    body += fmt::format("#if !{0}\n#error \"{1} needs {0} set to 1 in lv_conf.h.\"\n#endif\n\n", setting,
                        header.name);
  }
  body += lvgl::glyphs_in_c(font, header.name) + lvgl::maps_in_c(font.maps, header.name);
  if (font.kerning) body += lvgl::kerning_in_c(*font.kerning, header.name);
  body += lvgl::descriptor_in_c(font, header.name) + lvgl::font_in_c(font, header.name, linkage);
  return lvgl_source(header, body);
}

}  // namespace panelc
