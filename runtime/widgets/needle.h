// A needle: one stroke from its tail, through the centre of a dial, to its tip. The scale and the hub are
// fixed items.
#pragma once

#include "runtime/widgets/shapes/dial.h"

/* ---- Needles. ---- */

/* The dial's points are those of the tip. */
enum { PANELC_NEEDLE_TAIL = PANELC_PADDED }; /* in 256ths of the way to the tip */

PANELC_APART void panelc_place_needle(panelc_stroke* stroke, const uint8_t* data, int16_t position) {
  const panelc_fine tip = panelc_dial_point(data, position);
  const int16_t tail = panelc_at(data, PANELC_NEEDLE_TAIL);
  const int16_t centre = panelc_at(data, PANELC_DIAL_CENTRE);
  stroke->from.x = (int16_t)(centre - (int32_t)tip.x * tail / 256);
  stroke->from.y = (int16_t)(centre - (int32_t)tip.y * tail / 256);
  stroke->way.x = (int16_t)(centre + tip.x - stroke->from.x);
  stroke->way.y = (int16_t)(centre + tip.y - stroke->from.y);
  stroke->radius = panelc_at(data, PANELC_GAUGE_RADIUS);
  stroke->is_smooth = panelc_low(data, PANELC_GAUGE_IS_SMOOTH);
  panelc_measure_stroke(stroke);
}

PANELC_APART void panelc_draw_needle(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box part;
  panelc_stroke stroke;
  int16_t column;
  if (!panelc_gauge_part(&part, data, &canvas->tile)) return;
  panelc_place_needle(&stroke, data, panelc_dial_position(data, state));
  panelc_take_ink(canvas, data);
  for (; part.top < part.bottom; ++part.top) {
    for (column = part.left; column < part.right; ++column) {
      const uint8_t cover = panelc_stroke_cover(&stroke, column, part.top);
      if (cover) panelc_gauge_plot(canvas, data, column, part.top, panelc_alpha_of(cover));
    }
  }
}

static inline void panelc_find_needle_changes(const void* update, int16_t column, panelc_span* spans) {
  const panelc_stroke* needles = (const panelc_stroke*)update;
  panelc_stroke_span(&needles[0], column, &spans[0]);
  panelc_stroke_span(&needles[1], column, &spans[1]);
}

PANELC_APART panelc_status panelc_needle_set(const panelc_io* io, panelc_repainter repaint,
                                             const uint8_t* data, uint8_t* state, int32_t value) {
  const int16_t before = panelc_dial_position(data, state);
  const int16_t now = panelc_turn_dial(data, state, value);
  panelc_stroke needles[2];
  if (now == before && (state[0] & PANELC_SURE)) return PANELC_OK;
  panelc_place_needle(&needles[0], data, before);
  panelc_place_needle(&needles[1], data, now);
  return panelc_send_changes(io, repaint, data, state, panelc_find_needle_changes, needles);
}
