// Draws packed pictures into a tile. A layer is all the fixed items between two widgets, or the variants of
// one.

/* ---- Layers. ---- */

/* What a tile and a layer share. */
typedef struct {
  int16_t first;   /* its first pixel in the tile */
  uint16_t column; /* the same in the layer */
  uint16_t row;    /* counted through all the variants */
} panelc_meeting;

/* Returns how many pixels they share. */
static inline int16_t panelc_meet_layer(const panelc_canvas* canvas, panelc_far layer, uint16_t variant,
                                        panelc_meeting* meeting) {
  const uint16_t height = panelc_far_word(layer + PANELC_PACKED_HEIGHT);
  const uint16_t row = (uint16_t)((uint16_t)canvas->row - panelc_far_word(layer + PANELC_PACKED_Y));
  int16_t from;
  int16_t to;
  if (row >= height) return 0;
  variant = (uint16_t)(variant - panelc_far_word(layer + PANELC_PACKED_FIRST));
  if (variant >= panelc_far_word(layer + PANELC_PACKED_COUNT)) return 0;
  meeting->row = (uint16_t)(variant * height + row);
  from = (int16_t)(panelc_far_word(layer + PANELC_PACKED_X) - (uint16_t)canvas->column);
  to = (int16_t)((uint16_t)from + panelc_far_word(layer + PANELC_PACKED_WIDTH));
  meeting->first = from < 0 ? 0 : from;
  meeting->column = (uint16_t)(meeting->first - from);
  if (to > canvas->count) to = canvas->count;
  return to > meeting->first ? (int16_t)(to - meeting->first) : 0;
}

/* With a depth of 2, each byte is followed by a mask of the bits that count. */
static inline void panelc_lay_bytes(panelc_canvas* canvas, uint8_t depth, panelc_far layer,
                                    uint16_t variant) {
  panelc_reader* reader = (panelc_reader*)canvas->readers;
  panelc_meeting meeting = {0, 0, 0};
  uint8_t count = (uint8_t)panelc_meet_layer(canvas, layer, variant, &meeting);
  uint8_t* to = canvas->pixels + meeting.first;
  uint16_t position;
  uint8_t skipped;
  if (!count) return;
  position = (uint16_t)(meeting.row * panelc_far_word(layer + PANELC_PACKED_WIDTH) + meeting.column);
  skipped = panelc_seek_byte(reader, layer, depth == 2 ? (uint16_t)(2 * position) : position);
  do {
    uint8_t byte = panelc_byte_after(reader, skipped);
    if (depth == 2) {
      const uint8_t mask = panelc_byte_after(reader, 0);
      if (canvas->tint) byte = PANELC_BYTE(canvas->tint + 3) ? mask : 0;
      byte = (uint8_t)(byte | (*to & ~mask));
    }
    *to++ = byte;
    skipped = 0;
  } while (--count);
}

/* A layer of bytes that hides all beneath it. */
static inline void panelc_copy_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                     uint16_t variant) {
  (void)reader_index;
  panelc_lay_bytes(canvas, 1, layer, variant);
}

static inline void panelc_mask_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                     uint16_t variant) {
  (void)reader_index;
  panelc_lay_bytes(canvas, 2, layer, variant);
}

/* Seeks to where the tile meets a layer of colours, and returns how many pixels they share. The caller reads
 * them all. *first is the first of them in the tile. */
PANELC_APART int16_t panelc_meet_colors(const panelc_canvas* canvas, panelc_color_reader* reader,
                                        panelc_far layer, uint16_t variant, int16_t* first) {
  panelc_meeting meeting;
  const int16_t count = panelc_meet_layer(canvas, layer, variant, &meeting);
  if (!count) return 0;
  panelc_seek(reader, layer, meeting.column, meeting.row);
  *first = meeting.first;
  reader->variant = variant;
  reader->row = canvas->row;
  reader->column = (int16_t)(canvas->column + meeting.first + count);
  reader->right =
      (int16_t)(panelc_far_word(layer + PANELC_PACKED_X) + panelc_far_word(layer + PANELC_PACKED_WIDTH));
  return count;
}

PANELC_APART void panelc_seek_and_draw(panelc_canvas* canvas, panelc_color_reader* reader, panelc_far layer,
                                       uint16_t variant) {
  int16_t first = 0;
  const int16_t count = panelc_meet_colors(canvas, reader, layer, variant, &first);
  if (count) panelc_unpack(reader, canvas->pixels + first * reader->depth, (uint16_t)count);
}

/* A layer of colours that hides all beneath it. */
static inline void panelc_draw_layer(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                     uint16_t variant) {
  panelc_color_reader* reader = (panelc_color_reader*)canvas->readers + reader_index;
  const int16_t column = canvas->column;
  const int16_t row = canvas->row;
  const int16_t count = canvas->count;
  uint8_t* const pixels = canvas->pixels;
  if (reader->picture == layer && reader->column == column && reader->row == row &&
      reader->variant == variant && column + count <= reader->right) {
    reader->column = (int16_t)(column + count);
    panelc_unpack(reader, pixels, (uint16_t)count);
  } else {
    panelc_seek_and_draw(canvas, reader, layer, variant);
  }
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
  panelc_color_reader* reader = (panelc_color_reader*)canvas->readers + reader_index;
  int16_t x = 0;
  int16_t count = panelc_meet_colors(canvas, reader, layer, variant, &x);
  while (count) {
    const uint8_t depth = (uint8_t)(reader->depth - 1);
    panelc_far pixel;
    uint16_t some;
    if (!reader->run) panelc_next_token(reader, 0);
    pixel = reader->pixel;
    some = reader->run < (uint16_t)count ? reader->run : (uint16_t)count;
    panelc_pass_token(reader, some);
    reader->position = (uint16_t)(reader->position + some);
    count = (int16_t)(count - (int16_t)some);
    for (; some; --some, ++x, pixel += reader->step) {
      const uint8_t alpha = PANELC_FAR_BYTE(pixel + depth);
      uint32_t ink = 0;
      uint8_t i;
      if (!alpha) continue;
      for (i = 0; i < depth; ++i) {
        ink = ink << 8 |
              (canvas->tint ? PANELC_BYTE(canvas->tint + 4 - depth + i) : PANELC_FAR_BYTE(pixel + i));
      }
      panelc_blend(canvas->window, canvas->pixels + x * depth, ink, alpha);
    }
  }
}
