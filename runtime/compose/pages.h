// Repaints a rectangle of a one-bit panel whose bytes are columns of eight pixels. A band of eight rows is a
// page. Such panels cannot turn a picture, so that happens here: layers are packed already turned, and
// widgets draw as the description counts.

/* ---- Repainting pages. ---- */

/* With its lead, a tile is one I2C transaction. */
#ifdef __AVR__
enum { PANELC_PAGE_TILE = 20 };
#else
enum { PANELC_PAGE_TILE = 31 };
#endif

static inline void panelc_swap(int16_t* a, int16_t* b) {
  const int16_t kept = *a;
  *a = *b;
  *b = kept;
}

/* From the description's way of counting to the panel's, or back. */
static inline void panelc_turn(panelc_box* box, const uint8_t* window, uint8_t is_back) {
  const int16_t flags = panelc_at(window, PANELC_WINDOW_FLAGS);
  uint8_t step;
  for (step = 0; step < 2; ++step) {
    if (step == is_back) {
      if (!(flags & PANELC_SWAPPED)) continue;
      panelc_swap(&box->left, &box->top);
      panelc_swap(&box->right, &box->bottom);
      continue;
    }
    if (flags & PANELC_FLIPPED_X) {
      const int16_t left = box->left;
      box->left = (int16_t)(panelc_at(window, PANELC_WINDOW_WIDTH) - box->right);
      box->right = (int16_t)(panelc_at(window, PANELC_WINDOW_WIDTH) - left);
    }
    if (flags & PANELC_FLIPPED_Y) {
      const int16_t top = box->top;
      box->top = (int16_t)(panelc_at(window, PANELC_WINDOW_HEIGHT) - box->bottom);
      box->bottom = (int16_t)(panelc_at(window, PANELC_WINDOW_HEIGHT) - top);
    }
  }
}

static inline void panelc_plot_page(panelc_canvas* canvas, int16_t x, int16_t y, uint8_t alpha) {
  const int16_t flags = panelc_at(canvas->window, PANELC_WINDOW_FLAGS);
  const uint8_t across = (uint8_t)(x - canvas->tile.left);
  const uint8_t down = (uint8_t)(y - canvas->tile.top);
  uint8_t column = flags & PANELC_SWAPPED ? down : across;
  uint8_t bit = flags & PANELC_SWAPPED ? across : down;
  (void)alpha;
  if (flags & PANELC_FLIPPED_X) column = (uint8_t)(canvas->count - 1 - column);
  if (flags & PANELC_FLIPPED_Y) bit ^= 7;
  if (flags & PANELC_TOP_BIT_HIGH) bit ^= 7;
  bit = (uint8_t)(1 << bit);
  canvas->pixels[column] |= bit;
  if (!PANELC_BYTE(canvas->ink + 3)) canvas->pixels[column] ^= bit;
}

static inline panelc_status panelc_repaint_pages(const panelc_io* io, panelc_box* box, const uint8_t* window,
                                                 panelc_painter paint) {
  uint8_t buffer[1 + PANELC_PAGE_TILE];
  panelc_reader reader;
  panelc_canvas canvas;
  int16_t last_page;
  reader.picture = 0; /* NOLINT(modernize-use-nullptr): a number on some AVRs */
  panelc_open_canvas(&canvas, io, window);
  canvas.readers = &reader;
  canvas.plot = panelc_plot_page;
  canvas.pixels = buffer + 1;
  buffer[0] = (uint8_t)panelc_at(window, PANELC_WINDOW_FLAGS);
  panelc_turn(box, window, 0);
  last_page = (int16_t)((box->bottom - 1) >> 3);
  for (canvas.row = (int16_t)(box->top >> 3); canvas.row <= last_page; ++canvas.row) {
    box->top = canvas.row;
    box->bottom = (int16_t)(canvas.row + 1);
    if (panelc_frame(&canvas, PANELC_WINDOW_OPEN, box) != PANELC_OK) break;
    for (canvas.column = box->left; canvas.column < box->right;
         canvas.column = (int16_t)(canvas.column + canvas.count)) {
      const uint8_t lead = (panelc_at(window, PANELC_WINDOW_FLAGS) & PANELC_HAS_LEAD) != 0;
      canvas.count = (int16_t)(box->right - canvas.column);
      if (canvas.count > PANELC_PAGE_TILE) canvas.count = PANELC_PAGE_TILE;
      canvas.tile.left = canvas.column;
      canvas.tile.right = (int16_t)(canvas.column + canvas.count);
      canvas.tile.top = (int16_t)(canvas.row * 8);
      canvas.tile.bottom = (int16_t)(canvas.tile.top + 8);
      panelc_turn(&canvas.tile, window, 1);
      paint(&canvas);
      panelc_write(&canvas.out, canvas.pixels - lead, (size_t)(canvas.count + lead));
    }
    panelc_frame(&canvas, PANELC_WINDOW_CLOSE, box);
  }
  return (panelc_status)canvas.out.status;
}
