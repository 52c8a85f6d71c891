// The compositor works out any rectangle of a screen without a frame buffer. It goes through the rectangle
// in tiles of a few dozen pixels. For each, the header's paint function draws all that lies there, from the
// bottom up: packed layers, and widgets from their remembered values. Then the tile is sent, so each pixel
// goes out once and in its final colour. docs/runtime.md has the whole design.

/* ---- Composing. ---- */

/* How a device takes a rectangle: an array that starts with these words. compiler/firmware/compose/canvas.h
 * writes it. */
enum {
  PANELC_WINDOW_DEPTH, /* bytes of a pixel in a tile */
  PANELC_WINDOW_FLAGS,
  PANELC_WINDOW_MOST, /* bytes in one write */
  PANELC_WINDOW_GAP_US,
  PANELC_WINDOW_WIDTH, /* of the panel as it is mounted */
  PANELC_WINDOW_HEIGHT,
  PANELC_WINDOW_OPEN, /* from here, offsets into the array */
  PANELC_WINDOW_CLOSE,
  PANELC_WINDOW_PIXEL, /* the template of a cell, or the three masks of a colour's channels */
  PANELC_WINDOW_WORDS
};

/* The low byte of the flags is what leads each write of pixels. */
enum {
  PANELC_HAS_LEAD = 0x100,
  PANELC_SWAPPED = 0x200, /* on the way to the panel x and y change places, and then... */
  PANELC_FLIPPED_X = 0x400,
  PANELC_FLIPPED_Y = 0x800,
  PANELC_TOP_BIT_HIGH = 0x1000,
  PANELC_ONE_LAYER = 0x4000,  /* no layer asks for the second reader */
  PANELC_OPEN_BY_ROW = 0x2000 /* OPEN starts with a word for each row: the offset of its own template */
};

/* The arguments of a window's templates. */
enum {
  PANELC_ARG_LEFT,
  PANELC_ARG_TOP,
  PANELC_ARG_RIGHT,
  PANELC_ARG_BOTTOM,
  PANELC_ARG_WIDTH,
  PANELC_ARG_HEIGHT,
  PANELC_ARG_CODE,
  PANELC_ARGS
};

typedef struct panelc_canvas {
  const uint8_t* window;
  panelc_box tile; /* as the description counts */
  int16_t column;  /* the same as layers count: in pages, on the panel as it is mounted, if it has those */
  int16_t row;
  int16_t count;
  uint8_t* pixels;
  void* readers;       /* for colours, one for the bottom layer and one for the others; for bytes, just one */
  const uint8_t* ink;  /* in flash: four bytes, of which a pixel takes the last */
  const uint8_t* tint; /* the same, or NULL: what a look gives in place of a widget's own ink */

  /* Lays ink on a pixel of the tile. On a character display `alpha` is the cell's code. */
  void (*plot)(struct panelc_canvas* canvas, int16_t x, int16_t y, uint8_t alpha);

  panelc_out out; /* last, for panelc_repaint_upright() */
} panelc_canvas;

/* A header has both of these for each screen, or for each group of widgets that overlap. */
typedef void (*panelc_painter)(panelc_canvas* canvas);
typedef panelc_status (*panelc_repainter)(const panelc_io* io, panelc_box* box);

static inline void panelc_open_canvas(panelc_canvas* canvas, const panelc_io* io, const uint8_t* window) {
  panelc_open(&canvas->out, io);
  canvas->out.gap_us = (uint16_t)panelc_at(window, PANELC_WINDOW_GAP_US);
  canvas->window = window;
  canvas->tint = NULL; /* NOLINT(modernize-use-nullptr): this is C too */
}

/* Plays one of a window's templates, and returns what follows it. After PANELC_OP_BITS come the argument, a
 * word to add, a shift that is 4 too large, a mask, and bits to set. */
static inline const uint8_t* panelc_command(panelc_out* out, const uint8_t* at, const int16_t* arguments) {
  for (;;) {
    uint16_t value;
    at = panelc_play_fixed(out, at);
    if (PANELC_BYTE(at) == PANELC_OP_END) return at + 1;
    value = (uint16_t)arguments[PANELC_BYTE(at + 1)];
    if (PANELC_BYTE(at) == PANELC_OP_BITS) {
      value = (uint16_t)((uint16_t)((value + panelc_word(at + 2)) << 4) >> PANELC_BYTE(at + 4));
      value = (uint16_t)((value & PANELC_BYTE(at + 5)) | PANELC_BYTE(at + 6));
      at += 7;
    } else {
      value = (uint16_t)(value + (int8_t)PANELC_BYTE(at + 2));
      if (PANELC_BYTE(at) == PANELC_OP_ESCAPED && value >= 255) {
        panelc_put(out, 255);
        value = (uint16_t)(value - 255);
      }
      at += 3;
    }
    panelc_put(out, (uint8_t)value);
  }
}

static inline void panelc_box_arguments(int16_t* arguments, const panelc_box* box) {
  arguments[PANELC_ARG_LEFT] = box->left;
  arguments[PANELC_ARG_TOP] = box->top;
  arguments[PANELC_ARG_RIGHT] = (int16_t)(box->right - 1);
  arguments[PANELC_ARG_BOTTOM] = (int16_t)(box->bottom - 1);
  arguments[PANELC_ARG_WIDTH] = (int16_t)(box->right - box->left);
  arguments[PANELC_ARG_HEIGHT] = (int16_t)(box->bottom - box->top);
}

/* Plays PANELC_WINDOW_OPEN or PANELC_WINDOW_CLOSE. */
static inline panelc_status panelc_frame(panelc_canvas* canvas, uint8_t word, const panelc_box* box) {
  int16_t arguments[PANELC_ARGS];
  panelc_box_arguments(arguments, box);
  panelc_command(&canvas->out, panelc_section(canvas->window, word), arguments);
  return panelc_flush(&canvas->out);
}

/* ---- What a widget draws with. ---- */

static inline void panelc_take_ink(panelc_canvas* canvas, const uint8_t* data) {
  canvas->ink = canvas->tint ? canvas->tint : data + 2 * PANELC_INK;
}

static inline void panelc_fill(panelc_canvas* canvas, const panelc_box* box, uint8_t alpha) {
  panelc_box part = *box;
  int16_t x;
  if (!panelc_clip(&part, &canvas->tile)) return;
  for (; part.top < part.bottom; ++part.top) {
    for (x = part.left; x < part.right; ++x) canvas->plot(canvas, x, part.top, alpha);
  }
}

/* Draws what `clip` holds of a bitmap that lies in `box`. `clip` is within the tile. The bits run on from row
 * to row, PANELC_DEPTH of them for a pixel. Eight are a cell's code, and fewer pick an alpha from the table
 * PANELC_ERASE. */
static inline void panelc_draw_bitmap(panelc_canvas* canvas, const uint8_t* data, const uint8_t* bits,
                                      const panelc_box* box, const panelc_box* clip) {
  const uint8_t depth = (uint8_t)panelc_at(data, PANELC_DEPTH);
  const uint8_t* alphas = panelc_section(data, PANELC_ERASE);
  panelc_box part = *box;
  if (!panelc_clip(&part, clip)) return;
  panelc_take_ink(canvas, data);
  for (; part.top < part.bottom; ++part.top) {
    const uint32_t bit =
        (uint32_t)(uint16_t)(part.top - box->top) * (uint16_t)((box->right - box->left) * depth) +
        (uint16_t)((part.left - box->left) * depth);
    const uint8_t* at = bits + (bit >> 3);
    uint8_t used = bit & 7;
    int16_t x;
    for (x = part.left; x < part.right; ++x) {
      const uint8_t level = (uint8_t)((uint8_t)(PANELC_BYTE(at) << used) >> (8 - depth));
      if (depth == 8 || level)
        canvas->plot(canvas, x, part.top, depth == 8 ? level : PANELC_BYTE(alphas + level));
      used = (used + depth) & 7;
      if (!used) ++at;
    }
  }
}

/* Repaints what a widget's area holds of `box`. */
static inline panelc_status panelc_repaint_within(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, panelc_box* box) {
  panelc_box area;
  panelc_area(&area, data);
  return panelc_clip(box, &area) ? repaint(io, box) : PANELC_OK;
}

/* It stands apart so that the box does not stay on the stack of a main() that shows a screen. */
PANELC_APART panelc_status panelc_repaint_all(const panelc_io* io, panelc_repainter repaint, int16_t width,
                                              int16_t height) {
  panelc_box all;
  all.left = all.top = 0;
  all.right = width;
  all.bottom = height;
  return repaint(io, &all);
}

/* When a screen appears, its widgets forget their values. */
PANELC_APART void panelc_forget(uint8_t* values, size_t count) {
  while (count--) *values++ = 0;
}
