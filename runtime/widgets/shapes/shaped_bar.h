// A bar that starts from a zero in its middle, has round ends, or inverts what lies beneath it.
#pragma once

#include "runtime/widgets/shapes/strokes.h"

/* ---- Shaped bars. ---- */

/* As for any bar, PANELC_ALIGN says whether it grows upward. Its state counts pixels from the zero. */
enum {
  PANELC_BAR_ZERO = PANELC_PEN_X,     /* pixels from its start */
  PANELC_BAR_DIAMETER = PANELC_PEN_Y, /* of its corners */
  PANELC_BAR_IS_SMOOTH = PANELC_DEPTH
};

/* The stretch between two lengths, in either order. */
static inline void panelc_bar_stretch(panelc_box* box, const uint8_t* data, int16_t a, int16_t b) {
  const int16_t from = a < b ? a : b;
  const int16_t to = a < b ? b : a;
  panelc_area(box, data);
  if (panelc_at(data, PANELC_ALIGN)) {
    box->top = (int16_t)(box->bottom - to);
    box->bottom = (int16_t)(box->bottom - from);
  } else {
    box->right = (int16_t)(box->left + to);
    box->left = (int16_t)(box->left + from);
  }
}

/* From a pixel's centre to that of a corner's circle, along one axis. It is negative where the pixel is too
 * far from both edges. `last` lies just inside. */
static inline int16_t panelc_into_corner(int16_t pixel, int16_t first, int16_t last, int16_t diameter) {
  const int16_t inside = (int16_t)(pixel - first < last - pixel ? pixel - first : last - pixel);
  return inside < diameter ? (int16_t)((diameter - 1 - 2 * inside) * PANELC_HALF) : -1;
}

/* Its corners are those of the stretch from the moving end, back past the zero, to the end of the track. */
static inline void panelc_lay_shaped_bar(panelc_canvas* canvas, const uint8_t* data, const uint8_t* state) {
  const int16_t zero = panelc_at(data, PANELC_BAR_ZERO);
  const int16_t end = (int16_t)(zero + (int16_t)panelc_recall(state + 1));
  const int16_t diameter = panelc_at(data, PANELC_BAR_DIAMETER);
  panelc_box part;
  panelc_box rounded;
  int16_t x;
  panelc_bar_stretch(&part, data, zero, end);
  if (!panelc_clip(&part, &canvas->tile)) return;
  panelc_bar_stretch(&rounded, data, end > zero ? 0 : panelc_at(data, PANELC_ROOM), end);
  for (; part.top < part.bottom; ++part.top) {
    const int16_t down = panelc_into_corner(part.top, rounded.top, (int16_t)(rounded.bottom - 1), diameter);
    for (x = part.left; x < part.right; ++x) {
      const int16_t across = panelc_into_corner(x, rounded.left, (int16_t)(rounded.right - 1), diameter);
      uint8_t cover = PANELC_FINE;
      if (across > 0 && down > 0) {
        cover = panelc_disc_cover(across, down, (int16_t)(diameter * PANELC_HALF),
                                  panelc_low(data, PANELC_BAR_IS_SMOOTH));
      }
      if (cover) canvas->plot(canvas, x, part.top, panelc_alpha_of(cover));
    }
  }
}

static inline void panelc_draw_shaped_bar(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_take_ink(canvas, data);
  panelc_lay_shaped_bar(canvas, data, state);
}

/* For a one-bit panel, whose tiles have a byte for each of `count`. The bar is drawn alone, in an ink that
 * has the bits in which black and white differ. */
PANELC_APART void panelc_draw_inverting_bar(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  uint8_t* const beneath = canvas->pixels;
  uint8_t alone[PANELC_PAGE_TILE] = {0};
  uint8_t i;
  canvas->ink = data + 2 * PANELC_INK;
  canvas->pixels = alone;
  panelc_lay_shaped_bar(canvas, data, state);
  canvas->pixels = beneath;
  for (i = 0; i < canvas->count; ++i) beneath[i] ^= alone[i];
}

/* On a character display it moves by whole cells, and its ink is their code. */
static inline void panelc_draw_shaped_cell_bar(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  const int16_t zero = panelc_at(data, PANELC_BAR_ZERO);
  panelc_box cells;
  panelc_bar_stretch(&cells, data, zero, (int16_t)(zero + (int16_t)panelc_recall(state + 1)));
  panelc_fill(canvas, &cells, panelc_low(data, PANELC_PAPER));
}

/* `now` is the new length. A round end reaches back from it toward the zero. */
static inline panelc_status panelc_move_shaped_bar(const panelc_io* io, panelc_repainter repaint,
                                                   const uint8_t* data, uint8_t* state, int16_t now) {
  const int16_t zero = panelc_at(data, PANELC_BAR_ZERO);
  const int16_t radius = (int16_t)(panelc_at(data, PANELC_BAR_DIAMETER) / 2);
  const int16_t before = (int16_t)(zero + (int16_t)panelc_recall(state + 1));
  int16_t from = now < before ? now : before;
  int16_t to = now < before ? before : now;
  panelc_box part;
  panelc_remember(state + 1, (uint16_t)(now - zero));
  panelc_area(&part, data);
  if (state[0] & PANELC_SURE) {
    if (now == before) return PANELC_OK;
    if (from > zero) from = from - radius > zero ? (int16_t)(from - radius) : zero;
    if (to < zero) to = to + radius < zero ? (int16_t)(to + radius) : zero;
    panelc_bar_stretch(&part, data, from, to);
  }
  return panelc_settle(state, repaint(io, &part));
}
