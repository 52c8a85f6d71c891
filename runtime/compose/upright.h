// Repaints the pages of a bare one-bit panel that is not turned, which is how most OLEDs are used. It does
// what pages.h does, in less code and stack: a coordinate is a byte, nothing answers, and a window only moves
// the cursor. has_upright_pages() in compiler/firmware/compose says where that holds.

/* ---- Repainting upright pages. ---- */

/* Lays the canvas's ink on some bits of one byte of the tile. */
PANELC_APART void panelc_ink_bits(const panelc_canvas* canvas, uint8_t column, uint8_t bits) {
  uint8_t* byte = canvas->pixels + column;
  *byte |= bits;
  if (!PANELC_BYTE(canvas->ink + 3)) *byte ^= bits;
}

static inline void panelc_plot_upright(panelc_canvas* canvas, int16_t x, int16_t y, uint8_t alpha) {
  (void)alpha;
  panelc_ink_bits(canvas, (uint8_t)(x - canvas->column), (uint8_t)(1 << (y & 7)));
}

static inline void panelc_offer_plot(panelc_canvas* canvas, const uint8_t* window) {
  canvas->window = window;
  canvas->plot = panelc_plot_upright;
  canvas->tile.left = canvas->column;
  canvas->tile.right = (int16_t)(canvas->column + canvas->count);
  canvas->tile.top = (int16_t)(canvas->row * 8);
  canvas->tile.bottom = (int16_t)(canvas->tile.top + 8);
}

/* For a bottom layer that is one array. It covers the panel, so the tile lies within it. */
static inline void panelc_copy_backdrop(panelc_canvas* canvas, uint8_t reader_index, panelc_far layer,
                                        uint16_t variant) {
  panelc_reader* reader = (panelc_reader*)canvas->readers;
  const uint8_t width = PANELC_FAR_BYTE(layer + PANELC_PACKED_WIDTH + 1);
  uint8_t skipped =
      panelc_seek_byte(reader, layer, (uint16_t)((uint8_t)canvas->row * width + canvas->column));
  uint8_t* to = canvas->pixels;
  uint8_t count = (uint8_t)canvas->count;
  (void)reader_index;
  (void)variant;
  do {
    *to++ = panelc_byte_after(reader, skipped);
    skipped = 0;
  } while (--count);
}

/* Plays the window's OPEN. Each placeholder is a PANELC_OP_BITS of the column or the page. */
static inline panelc_status panelc_move_cursor(panelc_canvas* canvas, const uint8_t* window) {
  const uint8_t* at = window + 2 * PANELC_WINDOW_WORDS;
  for (;; at += 7) {
    uint8_t value;
    at = panelc_play_ops(&canvas->out, at, 0);
    if (PANELC_BYTE(at) == PANELC_OP_END) break;
    value = (uint8_t)(PANELC_BYTE(at + 1) == PANELC_ARG_LEFT ? canvas->column : canvas->row);
    value = (uint8_t)((uint8_t)(value + PANELC_BYTE(at + 3)) >> (PANELC_BYTE(at + 4) - 4));
    panelc_put(&canvas->out, (uint8_t)((value & PANELC_BYTE(at + 5)) | PANELC_BYTE(at + 6)));
  }
  return panelc_flush(&canvas->out);
}

/* `plots` says whether any widget needs the canvas's `tile` and `plot`. It is a constant, so firmware in
 * which none does has no code for them. */
static inline panelc_status panelc_send_upright(const panelc_io* io, const panelc_box* box,
                                                const uint8_t* window, panelc_painter paint, uint8_t plots) {
  /* No command is waiting while a tile is painted. So the tile, after its lead, starts in the bytes in which
   * commands gather, and runs on past the end of the canvas. */
  enum { PANELC_LEAD = offsetof(panelc_canvas, out) + offsetof(panelc_out, bytes) };
  union {
    panelc_canvas canvas;
    uint8_t bytes[PANELC_LEAD + 1 + PANELC_PAGE_TILE];
  } all;
  panelc_canvas* const canvas = &all.canvas;
  panelc_reader reader;
  reader.picture = 0; /* NOLINT(modernize-use-nullptr): a number on some AVRs */
  panelc_open(&canvas->out, io);
  canvas->tint = NULL; /* NOLINT(modernize-use-nullptr): this is C too */
  canvas->readers = &reader;
  canvas->pixels = all.bytes + PANELC_LEAD + 1;
  for (canvas->row = (uint8_t)box->top / 8; canvas->row * 8 < box->bottom; ++canvas->row) {
    canvas->column = box->left;
    if (panelc_move_cursor(canvas, window) != PANELC_OK) break;
    do {
      uint8_t count = (uint8_t)(box->right - canvas->column);
      const uint8_t* from = all.bytes + PANELC_LEAD + 1;
      if (count > PANELC_PAGE_TILE) count = PANELC_PAGE_TILE;
      canvas->count = count;
      if (plots) panelc_offer_plot(canvas, window);
      paint(canvas);
      all.bytes[PANELC_LEAD] = panelc_low(window, PANELC_WINDOW_FLAGS);
      count = (uint8_t)canvas->count;
      canvas->column = (int16_t)(canvas->column + canvas->count);
      if (PANELC_BYTE(window + 2 * PANELC_WINDOW_FLAGS) & PANELC_HAS_LEAD >> 8) {
        --from;
        ++count;
      }
      panelc_write(&canvas->out, from, count);
    } while (canvas->column < box->right);
  }
  return (panelc_status)canvas->out.status;
}

static inline panelc_status panelc_repaint_upright(const panelc_io* io, panelc_box* box,
                                                   const uint8_t* window, panelc_painter paint) {
  return panelc_send_upright(io, box, window, paint, 1);
}

/* Where only layers and text/upright_text.h draw. They write the tile's bytes themselves. */
static inline panelc_status panelc_repaint_upright_bytes(const panelc_io* io, panelc_box* box,
                                                         const uint8_t* window, panelc_painter paint) {
  return panelc_send_upright(io, box, window, paint, 0);
}
