// Repaints a rectangle row by row, for each of the ways in which a device takes rows.

/* ---- Repainting rows. ---- */

/* Where a pixel is one byte, a tile has this many: the row of a large character display. */
enum { PANELC_BYTE_TILE = 20 };

static inline void panelc_plot_color(panelc_canvas* canvas, int16_t x, int16_t y, uint8_t alpha) {
  const uint8_t depth = (uint8_t)panelc_at(canvas->window, PANELC_WINDOW_DEPTH);
  const uint32_t ink = (uint32_t)panelc_word(canvas->ink) << 16 | panelc_word(canvas->ink + 2);
  (void)y;
  panelc_blend(canvas->window, canvas->pixels + (x - canvas->column) * depth, ink, alpha);
}

static inline void panelc_plot_bit(panelc_canvas* canvas, int16_t x, int16_t y, uint8_t alpha) {
  (void)y;
  (void)alpha;
  canvas->pixels[x - canvas->column] = PANELC_BYTE(canvas->ink + 3);
}

static inline void panelc_plot_cell(panelc_canvas* canvas, int16_t x, int16_t y, uint8_t code) {
  (void)y;
  canvas->pixels[x - canvas->column] = code;
}

static inline void panelc_first_tile(panelc_canvas* canvas, const panelc_box* box, void* readers) {
  canvas->readers = readers;
  canvas->tile.right = box->right;
  canvas->tile.bottom = box->top;
}

/* Paints the next tile, of up to `most` pixels. Returns 0 at the end, or after a failure. */
static inline uint8_t panelc_next_tile(panelc_canvas* canvas, const panelc_box* box, panelc_painter paint,
                                       int16_t most) {
  panelc_box* tile = &canvas->tile;
  if (tile->right == box->right) {
    tile->right = box->left;
    canvas->row = tile->top = tile->bottom++;
  }
  if (tile->top == box->bottom || canvas->out.status != PANELC_OK) return 0;
  canvas->column = tile->left = tile->right;
  canvas->count = box->right - tile->left < most ? (int16_t)(box->right - tile->left) : most;
  tile->right = (int16_t)(tile->left + canvas->count);
  paint(canvas);
  return 1;
}

/* An AVR has little RAM, so there an array takes only as much stack as is needed. Elsewhere what is needed is
 * the end of the array, so that a sanitiser notices if it was too little. */
#ifdef __AVR__
#define PANELC_ON_STACK(type, name, needed, most) \
  type* const name = (type*)__builtin_alloca((size_t)(needed) * sizeof(type))
#else
#define PANELC_ON_STACK(type, name, needed, most) \
  type name##_room[most];                         \
  type* const name = name##_room + (most) - (needed)
#endif

/* The bytes in which pixels gather. An update has its setter on the stack too, and seldom has long rows. */
static inline int16_t panelc_buffer_size(const panelc_box* box, const uint8_t* window) {
#ifdef __AVR__
  const int16_t sides =
      (int16_t)(panelc_at(window, PANELC_WINDOW_WIDTH) + panelc_at(window, PANELC_WINDOW_HEIGHT));
  if (box->right - box->left + box->bottom - box->top < sides) return PANELC_BUFFER / 3;
#else
  (void)box;
  (void)window;
#endif
  return PANELC_BUFFER;
}

/* One window of colours. Tiles gather in the buffer until it is full, whichever rows they are of. */
static inline panelc_status panelc_repaint_colors(const panelc_io* io, panelc_box* box, const uint8_t* window,
                                                  panelc_painter paint) {
  const uint8_t depth = (uint8_t)panelc_at(window, PANELC_WINDOW_DEPTH);
  const int16_t most = panelc_at(window, PANELC_WINDOW_MOST);
  const int16_t size = panelc_buffer_size(box, window);
  const int16_t capacity = (int16_t)((most < size ? most : size) / depth);
  const uint8_t last_reader = !(panelc_at(window, PANELC_WINDOW_FLAGS) & PANELC_ONE_LAYER);
  int16_t room = capacity;
  PANELC_ON_STACK(uint8_t, buffer, size, PANELC_BUFFER);
  PANELC_ON_STACK(panelc_color_reader, readers, last_reader + 1, 2);
  panelc_canvas canvas;
  readers[0].picture = readers[last_reader].picture =
      0; /* NOLINT(modernize-use-nullptr): a number on some AVRs */
  panelc_open_canvas(&canvas, io, window);
  panelc_first_tile(&canvas, box, readers);
  canvas.plot = panelc_plot_color;
  canvas.pixels = buffer;
  panelc_frame(&canvas, PANELC_WINDOW_OPEN, box);
  while (panelc_next_tile(&canvas, box, paint, room)) {
    canvas.pixels += canvas.count * depth;
    room = (int16_t)(room - canvas.count);
    if (room) continue;
    panelc_write(&canvas.out, buffer, (size_t)(canvas.pixels - buffer));
    canvas.pixels = buffer;
    room = capacity;
  }
  panelc_write(&canvas.out, buffer, (size_t)(canvas.pixels - buffer));
  return panelc_frame(&canvas, PANELC_WINDOW_CLOSE, box);
}

/* All that the other ways need. They have one reader for all layers, since the link is slower than seeking.
 */
typedef struct {
  panelc_canvas canvas;
  panelc_reader reader;
  uint8_t pixels[PANELC_BYTE_TILE];
} panelc_byte_canvas;

static inline panelc_canvas* panelc_open_bytes(panelc_byte_canvas* all, const panelc_io* io,
                                               const panelc_box* box, const uint8_t* window) {
  all->reader.picture = 0; /* NOLINT(modernize-use-nullptr): a number on some AVRs */
  panelc_open_canvas(&all->canvas, io, window);
  panelc_first_tile(&all->canvas, box, &all->reader);
  all->canvas.pixels = all->pixels;
  return &all->canvas;
}

/* One window of two colours, a bit for each pixel. Each row starts a new byte. */
static inline panelc_status panelc_repaint_bits(const panelc_io* io, panelc_box* box, const uint8_t* window,
                                                panelc_painter paint) {
  panelc_byte_canvas all;
  panelc_canvas* canvas = panelc_open_bytes(&all, io, box, window);
  canvas->plot = panelc_plot_bit;
  panelc_frame(canvas, PANELC_WINDOW_OPEN, box);
  while (panelc_next_tile(canvas, box, paint, 16)) {
    uint8_t byte = 0;
    uint8_t i;
    for (i = 0; i < canvas->count || i % 8; ++i) {
      byte = (uint8_t)(byte << 1 | (i < canvas->count && all.pixels[i]));
      if (i % 8 == 7) panelc_put(&canvas->out, byte);
    }
  }
  return panelc_frame(canvas, PANELC_WINDOW_CLOSE, box);
}

/* For a device that takes no pixels: the window's OPEN fills each run of one colour. */
static inline panelc_status panelc_repaint_runs(const panelc_io* io, panelc_box* box, const uint8_t* window,
                                                panelc_painter paint) {
  panelc_byte_canvas all;
  panelc_color_reader reader;
  panelc_canvas* canvas = panelc_open_bytes(&all, io, box, window);
  reader.picture = 0; /* NOLINT(modernize-use-nullptr): a number on some AVRs */
  canvas->readers = &reader;
  canvas->plot = panelc_plot_color;
  while (panelc_next_tile(canvas, box, paint, PANELC_BYTE_TILE)) {
    panelc_box run = canvas->tile;
    int16_t i;
    for (i = 1; i <= canvas->count; ++i) {
      int16_t arguments[PANELC_ARGS];
      if (i < canvas->count && all.pixels[i] == all.pixels[i - 1]) continue;
      run.right = (int16_t)(canvas->column + i);
      panelc_box_arguments(arguments, &run);
      arguments[PANELC_ARG_CODE] = all.pixels[i - 1];
      panelc_play_template(&canvas->out, panelc_section(window, PANELC_WINDOW_OPEN), arguments);
      run.left = run.right;
    }
  }
  return panelc_frame(canvas, PANELC_WINDOW_CLOSE, box);
}

/* A window for each tile of a character display. No write ends within a cell, which can take four bytes: an
 * HD44780 that has missed half of one would pair all later nibbles wrongly. */
static inline panelc_status panelc_repaint_cells(const panelc_io* io, panelc_box* box, const uint8_t* window,
                                                 panelc_painter paint) {
  panelc_byte_canvas all;
  panelc_canvas* canvas = panelc_open_bytes(&all, io, box, window);
  canvas->plot = panelc_plot_cell;
  while (panelc_next_tile(canvas, box, paint, PANELC_BYTE_TILE)) {
    const uint8_t* open = panelc_section(window, PANELC_WINDOW_OPEN);
    int16_t arguments[PANELC_ARGS];
    int16_t i;
    if (panelc_at(window, PANELC_WINDOW_FLAGS) & PANELC_OPEN_BY_ROW)
      open = panelc_section(open, (uint8_t)canvas->row);
    panelc_box_arguments(arguments, &canvas->tile);
    panelc_command(&canvas->out, open, arguments);
    for (i = 0; i < canvas->count; ++i) {
      if (canvas->out.count > sizeof canvas->out.bytes - 4) panelc_flush(&canvas->out);
      arguments[PANELC_ARG_CODE] = all.pixels[i];
      panelc_command(&canvas->out, panelc_section(window, PANELC_WINDOW_PIXEL), arguments);
    }
    panelc_command(&canvas->out, panelc_section(window, PANELC_WINDOW_CLOSE), arguments);
    panelc_flush(&canvas->out);
  }
  return (panelc_status)canvas->out.status;
}
