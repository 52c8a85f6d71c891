// Draws packed pictures into a tile. A layer is all the fixed items between two widgets, or the variants of
// one.

/* ---- Layers. ---- */

/* Seeks to where the tile meets a layer, and returns how many pixels they share. *first is the first of them
 * in the tile. */
static inline int16_t panelc_meet_layer(const panelc_canvas* canvas, panelc_reader* reader, panelc_far layer,
                                        uint16_t variant, int16_t* first) {
  const uint16_t height = panelc_far_word(layer + PANELC_PACKED_HEIGHT);
  const uint16_t row = (uint16_t)((uint16_t)canvas->row - panelc_far_word(layer + PANELC_PACKED_Y));
  int16_t from;
  int16_t to;
  variant = (uint16_t)(variant - panelc_far_word(layer + PANELC_PACKED_FIRST));
  if (row >= height || variant >= panelc_far_word(layer + PANELC_PACKED_COUNT)) return 0;
  from = (int16_t)(panelc_far_word(layer + PANELC_PACKED_X) - (uint16_t)canvas->column);
  to = (int16_t)((uint16_t)from + panelc_far_word(layer + PANELC_PACKED_WIDTH));
  *first = from < 0 ? 0 : from;
  if (to > canvas->count) to = canvas->count;
  if (*first >= to) return 0;
  panelc_seek(reader, layer, (uint16_t)(*first - from), (uint16_t)(variant * height + row));
  return (int16_t)(to - *first);
}

/* A layer that hides all beneath it. */
static inline void panelc_draw_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                     uint16_t variant) {
  panelc_reader* reader = canvas->readers + reader_index;
  int16_t first = 0;
  const int16_t count = panelc_meet_layer(canvas, reader, layer, variant, &first);
  if (count) panelc_unpack(reader, canvas->pixels + first * reader->depth, (uint16_t)count);
}

/* Mixes the channels of two colours, each in its own bits. It rounds as the compiler's blend() does. */
static inline void panelc_blend(const uint8_t* window, uint8_t* pixel, uint32_t ink, uint8_t alpha) {
  uint8_t depth = (uint8_t)panelc_at(window, PANELC_WINDOW_DEPTH);
  if (alpha != 255) {
    const uint8_t* masks = panelc_section(window, PANELC_WINDOW_PIXEL);
    const uint16_t weight = (uint16_t)(alpha + (alpha >> 7));
    uint32_t under = 0;
    uint32_t mixed = 0;
    uint8_t i;
    for (i = 0; i < depth; ++i) under = under << 8 | pixel[i];
    for (i = 0; i < 3; ++i, masks += 4) {
      const uint32_t mask = (uint32_t)panelc_word(masks) << 16 | panelc_word(masks + 2);
      const uint32_t half = (mask & (0U - mask)) << 7;
      mixed |= ((under & mask) * (uint16_t)(256 - weight) + (ink & mask) * weight + half) >> 8 & mask;
    }
    ink = mixed;
  }
  for (; depth--; ink >>= 8) pixel[depth] = (uint8_t)ink;
}

/* A layer whose pixels each end with an alpha. */
static inline void panelc_blend_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                      uint16_t variant) {
  panelc_reader* reader = canvas->readers + reader_index;
  int16_t x = 0;
  int16_t count = panelc_meet_layer(canvas, reader, layer, variant, &x);
  while (count) {
    const uint8_t depth = (uint8_t)(reader->depth - 1);
    panelc_far pixel;
    uint16_t some = panelc_take(reader, (uint16_t)count, 0, &pixel);
    count = (int16_t)(count - (int16_t)some);
    for (; some; --some, ++x, pixel += reader->step) {
      const uint8_t alpha = PANELC_FAR_BYTE(pixel + depth);
      uint32_t ink = 0;
      uint8_t i;
      if (!alpha) continue;
      for (i = 0; i < depth; ++i) ink = ink << 8 | PANELC_FAR_BYTE(pixel + i);
      panelc_blend(canvas->window, canvas->pixels + x * depth, ink, alpha);
    }
  }
}

/* A layer of single bytes, each followed by a mask of the bits that count. */
static inline void panelc_mask_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                     uint16_t variant) {
  panelc_reader* reader = canvas->readers + reader_index;
  int16_t x = 0;
  int16_t count = panelc_meet_layer(canvas, reader, layer, variant, &x);
  for (; count; --count, ++x) {
    panelc_far pixel;
    panelc_take(reader, 1, 0, &pixel);
    canvas->pixels[x] = (uint8_t)((canvas->pixels[x] & ~PANELC_FAR_BYTE(pixel + 1)) | PANELC_FAR_BYTE(pixel));
  }
}
