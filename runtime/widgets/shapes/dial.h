// The circle that an arc or a needle goes round. The compiler has worked out points on it, a few pixels
// apart, and the positions between two of them lie on a straight line.
#pragma once

#include "runtime/widgets/shapes/gauge.h"

/* ---- Dials. ---- */

/* The table has the points, from the centre, with PANELC_STRIDE positions from each to the next. */
enum { PANELC_DIAL_CENTRE = PANELC_COUNT }; /* as far across as down */

PANELC_APART panelc_fine panelc_dial_point(const uint8_t* data, int16_t position) {
  const int16_t stride = panelc_at(data, PANELC_STRIDE);
  const uint8_t* known = panelc_section(data, PANELC_TABLE) + position / stride * 4;
  const int16_t more = (int16_t)(position % stride);
  panelc_fine point;
  point.x = panelc_at(known, 0);
  point.y = panelc_at(known, 1);
  if (more) {
    point.x = (int16_t)(point.x + (panelc_at(known, 2) - point.x) * more / stride);
    point.y = (int16_t)(point.y + (panelc_at(known, 3) - point.y) * more / stride);
  }
  return point;
}

/* The state counts from the position of rest, since it starts as zeros. */
static inline int16_t panelc_dial_position(const uint8_t* data, const uint8_t* state) {
  return (int16_t)((int16_t)panelc_recall(state + 1) + panelc_at(data, PANELC_GAUGE_REST));
}

/* Remembers the value's position, and returns it. */
static inline int16_t panelc_turn_dial(const uint8_t* data, uint8_t* state, int32_t value) {
  const int16_t position = panelc_gauge_position(data, value);
  panelc_remember(state + 1, (uint16_t)(position - panelc_at(data, PANELC_GAUGE_REST)));
  return position;
}
