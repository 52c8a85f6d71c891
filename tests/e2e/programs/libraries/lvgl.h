/* Stands in for LVGL, with only what converted fonts and images name. The test defines VERSION, and may
 * MINOR. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#define LVGL_VERSION_MAJOR VERSION
#define LVGL_VERSION_MINOR MINOR
#define LV_ATTRIBUTE_LARGE_CONST
#define LV_ATTRIBUTE_MEM_ALIGN

enum { LV_FONT_SUBPX_NONE, LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY, LV_FONT_FMT_TXT_CMAP_SPARSE_TINY };
void lv_font_get_glyph_dsc_fmt_txt(void);
void lv_font_get_bitmap_fmt_txt(void);

typedef struct {
#if LV_FONT_FMT_TXT_LARGE
  int offset, advance, width, height, x, y;
#else
  uint32_t offset : 20, advance : 12;
  uint8_t width, height;
  int8_t x, y;
#endif
} lv_font_fmt_txt_glyph_dsc_t;

typedef struct {
  uint32_t range_start;
  uint16_t range_length, glyph_id_start;
  const void *unicode_list, *glyph_id_ofs_list;
  uint16_t list_length, type;
} lv_font_fmt_txt_cmap_t;

typedef struct {
  const void *glyph_ids, *values;
  int pair_cnt, glyph_ids_size;
} lv_font_fmt_txt_kern_pair_t;

typedef struct {
  const void *class_pair_values, *left_class_mapping, *right_class_mapping;
  uint8_t left_class_cnt, right_class_cnt;
} lv_font_fmt_txt_kern_classes_t;

typedef struct {
  const void *glyph_bitmap, *glyph_dsc, *cmaps, *kern_dsc;
  uint16_t kern_scale, cmap_num, bpp, kern_classes, bitmap_format;
} lv_font_fmt_txt_dsc_t;

#if VERSION == 9 && MINOR >= 6
typedef struct {
  const void* dsc;
  void (*get_glyph_dsc)(void), (*get_glyph_bitmap)(void);
  int32_t line_height, base_line, cap_height, x_height, subpx;
  int8_t underline_position, underline_thickness;
} lv_font_t;
#else
typedef struct {
  void (*get_glyph_dsc)(void), (*get_glyph_bitmap)(void);
  int16_t line_height, base_line, subpx;
  int8_t underline_position, underline_thickness;
  const void *dsc, *added_in_a_later_version;
} lv_font_t;
#endif

#if LVGL_VERSION_MAJOR >= 9
enum { LV_IMAGE_HEADER_MAGIC, LV_COLOR_FORMAT_I1, LV_COLOR_FORMAT_RGB565, LV_COLOR_FORMAT_RGB565A8 };
enum { LV_COLOR_FORMAT_RGB888, LV_COLOR_FORMAT_ARGB8888 };
typedef struct {
  struct {
    uint16_t magic, cf, w, h, stride;
  } header;
  uint32_t data_size;
  const uint8_t* data;
} lv_image_dsc_t;
#else
enum { LV_IMG_CF_INDEXED_1BIT, LV_IMG_CF_TRUE_COLOR, LV_IMG_CF_TRUE_COLOR_ALPHA };
typedef struct {
  struct {
    uint32_t cf : 5, w : 11, h : 11;
  } header;
  uint32_t data_size;
  const uint8_t* data;
} lv_img_dsc_t;
#endif
