// A line that a widget remembers: where its glyphs are, which of them a new text changes, and how they are
// drawn.

/* ---- Remembered text. ---- */

/* In a state, a line is its length, a word for its pen, and its glyphs. */
enum { PANELC_LINE_HEAD = 3 };

/* An entry that is composed has three bytes for the offset of its bits, and its top counts down from
 * PANELC_PEN_Y. One with a code has no box, so two words say how far any glyph passes its advance. */
enum {
  PANELC_COMPOSED_STRIDE = PANELC_GLYPH_BITS + 3,
  PANELC_UNDERHANG = PANELC_INK,
  PANELC_OVERHANG = PANELC_PAPER
};

static inline void panelc_kept_line(panelc_line* line, const uint8_t* data, uint8_t* kept) {
  line->data = data;
  line->length = kept[0];
  line->pen = (int16_t)panelc_recall(kept + 1);
  line->glyphs = kept + PANELC_LINE_HEAD;
}

/* Keeps `line`, which becomes the one that was kept before. */
static inline void panelc_swap_line(panelc_line* line, uint8_t* kept) {
  const uint8_t length = kept[0];
  const int16_t pen = (int16_t)panelc_recall(kept + 1);
  const uint16_t new_bytes = (uint16_t)(line->length * panelc_index_size(line->data));
  const uint16_t old_bytes = (uint16_t)(length * panelc_index_size(line->data));
  uint16_t i;
  kept[0] = line->length;
  panelc_remember(kept + 1, (uint16_t)line->pen);
  line->length = length;
  line->pen = pen;
  for (i = 0; i < new_bytes || i < old_bytes; ++i) {
    const uint8_t old = kept[PANELC_LINE_HEAD + i];
    if (i < new_bytes) kept[PANELC_LINE_HEAD + i] = line->glyphs[i];
    line->glyphs[i] = old;
  }
}

/* Its entry in the table. */
static inline const uint8_t* panelc_first_glyph(const panelc_line* line) {
  return panelc_entry(line->data,
                      panelc_index_size(line->data) == 2 ? panelc_recall(line->glyphs) : line->glyphs[0]);
}

static inline void panelc_drop_glyph(panelc_line* line) {
  line->pen = (int16_t)(line->pen + PANELC_BYTE(panelc_first_glyph(line) + PANELC_ADVANCE));
  line->glyphs += panelc_index_size(line->data);
  --line->length;
}

static inline uint8_t panelc_has_bitmaps(const uint8_t* data) {
  return panelc_at(data, PANELC_STRIDE) == PANELC_COMPOSED_STRIDE;
}

/* That of the line's first glyph. */
static inline void panelc_glyph_box(panelc_box* box, const panelc_line* line) {
  const uint8_t* entry = panelc_first_glyph(line);
  if (panelc_has_bitmaps(line->data)) {
    box->left = (int16_t)(line->pen + (int8_t)PANELC_BYTE(entry + PANELC_GLYPH_LEFT));
    box->top = (int16_t)(panelc_at(line->data, PANELC_PEN_Y) + PANELC_BYTE(entry + PANELC_GLYPH_TOP));
    box->right = (int16_t)(box->left + PANELC_BYTE(entry + PANELC_GLYPH_WIDTH));
    box->bottom = (int16_t)(box->top + PANELC_BYTE(entry + PANELC_GLYPH_HEIGHT));
  } else {
    panelc_area(box, line->data);
    box->left = (int16_t)(line->pen - panelc_at(line->data, PANELC_UNDERHANG));
    box->right =
        (int16_t)(line->pen + PANELC_BYTE(entry + PANELC_ADVANCE) + panelc_at(line->data, PANELC_OVERHANG));
  }
}

/* Uses up two lines from the left, as far as the end of the next stretch in which they differ. Returns
 * whether there is one, and then `part` is around it. */
static inline uint8_t panelc_next_change(panelc_box* part, panelc_line* a, panelc_line* b) {
  part->right = part->left = 0;
  while (a->length || b->length) {
    panelc_line* first = !b->length || (a->length && a->pen < b->pen) ? a : b;
    panelc_box box;
    if (a->length && b->length && a->pen == b->pen && panelc_first_glyph(a) == panelc_first_glyph(b)) {
      panelc_drop_glyph(a);
    } else {
      panelc_glyph_box(&box, first);
      /* A glyph of the other line may start further left, by less than its own advance. */
      if (part->left < part->right && box.left > part->right && first->pen > part->right) break;
      panelc_unite(part, &box);
    }
    panelc_drop_glyph(first);
  }
  return part->left < part->right;
}

/* Of the line's first glyph: its bitmap, or its code. */
static inline const uint8_t* panelc_glyph_bits(const panelc_line* line) {
  const uint8_t* entry = panelc_first_glyph(line);
  if (!panelc_has_bitmaps(line->data)) return entry + PANELC_CODE;
  return line->data + ((uint32_t)PANELC_BYTE(entry + PANELC_GLYPH_BITS) << 16 |
                       panelc_word(entry + PANELC_GLYPH_BITS + 1));
}

/* Uses up the line. `clip` is within the tile. */
static inline void panelc_draw_line(panelc_canvas* canvas, panelc_line* line, const panelc_box* clip) {
  for (; line->length; panelc_drop_glyph(line)) {
    panelc_box box;
    panelc_glyph_box(&box, line);
    panelc_draw_bitmap(canvas, line->data, panelc_glyph_bits(line), &box, clip);
  }
}
