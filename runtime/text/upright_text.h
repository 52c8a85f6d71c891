// A remembered line on upright pages (compose/upright.h). It has the table of glyphs.h. But an
// index is a byte, a pixel is a bit, and no glyph can leave the widget's area, so nothing is clipped and all
// sums are in bytes.

/* ---- Text on upright pages. ---- */

/* Where the bytes of a kept line are. */
enum { PANELC_KEPT_LENGTH, PANELC_KEPT_PEN, PANELC_KEPT_GLYPHS };

/* Eight rows of one column of a bitmap, from `row` on. The rows above it count down from 255. */
PANELC_APART uint8_t panelc_column_bits(const uint8_t* bits, uint8_t width, uint8_t height, uint8_t column,
                                        uint8_t row) {
  uint8_t byte = 0;
  uint8_t mask;
  for (mask = 1; mask; mask = (uint8_t)(mask << 1), ++row) {
    const uint16_t bit = (uint16_t)(row * width + column);
    if (row < height && (uint8_t)(PANELC_BYTE(bits + bit / 8) << (bit & 7)) & 0x80) byte |= mask;
  }
  return byte;
}

static inline void panelc_draw_upright_line(panelc_canvas* canvas, const uint8_t* data, const uint8_t* kept) {
  const uint8_t* glyph = kept + PANELC_KEPT_GLYPHS;
  uint8_t pen = (uint8_t)(kept[PANELC_KEPT_PEN] - canvas->column);
  uint8_t length;
  panelc_take_ink(canvas, data);
  for (length = kept[PANELC_KEPT_LENGTH]; length; --length) {
    const uint8_t* entry = panelc_section(data, PANELC_TABLE) + *glyph++ * PANELC_COMPOSED_STRIDE;
    const uint8_t* bits = data + panelc_word(entry + PANELC_GLYPH_BITS + 1);
    const uint8_t advance = PANELC_BYTE(entry + PANELC_ADVANCE);
    const uint8_t width = PANELC_BYTE(entry + PANELC_GLYPH_WIDTH);
    const uint8_t height = PANELC_BYTE(entry + PANELC_GLYPH_HEIGHT);
    uint8_t x = (uint8_t)(pen + PANELC_BYTE(entry + PANELC_GLYPH_LEFT));
    const uint8_t row =
        (uint8_t)(canvas->row * 8 - PANELC_BYTE(entry + PANELC_GLYPH_TOP) - panelc_low(data, PANELC_PEN_Y));
    uint8_t column;
    pen = (uint8_t)(pen + advance);
    for (column = 0; column != width; ++column, ++x) {
      if (x < canvas->count) panelc_ink_bits(canvas, x, panelc_column_bits(bits, width, height, column, row));
    }
  }
}

/* The columns from the first glyph that changes to the last. */
typedef struct {
  uint8_t left;
  uint8_t right;
} panelc_stretch;

/* Returns the pen after a glyph. If that `changes`, the stretch takes it in. */
static inline uint8_t panelc_pass_glyph(panelc_stretch* stretch, const uint8_t* entry, uint8_t pen,
                                        uint8_t changes) {
  if (changes) {
    const uint8_t left = (uint8_t)(pen + PANELC_BYTE(entry + PANELC_GLYPH_LEFT));
    const uint8_t right = (uint8_t)(left + PANELC_BYTE(entry + PANELC_GLYPH_WIDTH));
    if (stretch->left > left) stretch->left = left;
    if (stretch->right < right) stretch->right = right;
  }
  return (uint8_t)(pen + PANELC_BYTE(entry + PANELC_ADVANCE));
}

/* Keeps `line` in place of the one before, and widens the stretch by where they differ. */
static inline void panelc_keep_upright_line(panelc_stretch* stretch, const panelc_line* line, uint8_t* kept) {
  const uint8_t* table = panelc_section(line->data, PANELC_TABLE);
  const uint8_t* glyph = line->glyphs;
  int8_t old_rest = (int8_t)kept[PANELC_KEPT_LENGTH];
  int8_t rest = (int8_t)line->length;
  uint8_t old_pen = kept[PANELC_KEPT_PEN];
  uint8_t pen = (uint8_t)line->pen;
  kept[PANELC_KEPT_LENGTH] = line->length;
  kept[PANELC_KEPT_PEN] = pen;
  for (kept += PANELC_KEPT_GLYPHS; rest > 0 || old_rest > 0; --rest, --old_rest, ++kept) {
    const uint8_t old = *kept;
    uint8_t changes = 1;
    if (rest > 0) {
      *kept = *glyph++;
      if (old_rest > 0) changes = (uint8_t)((*kept ^ old) | (pen ^ old_pen));
      pen = panelc_pass_glyph(stretch, table + *kept * PANELC_COMPOSED_STRIDE, pen, changes);
    }
    if (old_rest > 0)
      old_pen = panelc_pass_glyph(stretch, table + old * PANELC_COMPOSED_STRIDE, old_pen, changes);
  }
}
