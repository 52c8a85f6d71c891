// What arcs, needles and charts share: how a value becomes a position, and how the pixels that change are
// gathered into few windows. compiler/widgets/gauge/gauge_data.h writes their common words.
#pragma once

#include "runtime/widgets/shapes/strokes.h"

/* ---- Gauges. ---- */

/* A gauge counts its pixels from PANELC_PEN_X and PANELC_PEN_Y, and has its own uses for these words. */
enum {
  PANELC_GAUGE_STEPS = PANELC_ROOM, /* the position of `max`; that of `min` is 0 */
  PANELC_GAUGE_REST = PANELC_ALIGN, /* that of `zero` */
  PANELC_GAUGE_RADIUS = PANELC_MAX, /* of its pen */
  PANELC_GAUGE_IS_SMOOTH = PANELC_DEPTH,
  PANELC_GAUGE_SLACK = PANELC_GAP_US, /* the pixels that take as long to send as one more window */
  PANELC_GAUGE_RANGE = PANELC_OPEN    /* a section: see panelc_gauge_position() */
};

/* The nearest position. The range has two words for `min`, one for `max` less that, and one for how many low
 * bits were dropped to make it fit. So no product passes 32 bits. */
PANELC_APART int16_t panelc_gauge_position(const uint8_t* data, int32_t value) {
  const uint8_t* range = panelc_section(data, PANELC_GAUGE_RANGE);
  const int32_t min = (int32_t)((uint32_t)panelc_word(range) << 16 | panelc_word(range + 2));
  const uint32_t offset = value > min ? ((uint32_t)value - (uint32_t)min) >> panelc_low(range, 3) : 0;
  const uint16_t span = panelc_word(range + 4);
  const uint16_t part = offset < span ? (uint16_t)offset : span;
  return (int16_t)(((uint32_t)part * (uint16_t)panelc_at(data, PANELC_GAUGE_STEPS) + span / 2) / span);
}

/* From the gauge's way of counting to the screen's if `way` is 1, and back if it is -1. */
PANELC_APART void panelc_move_box(panelc_box* box, const uint8_t* data, int8_t way) {
  int16_t x;
  int16_t y;
  data += 2 * PANELC_PEN_X;
  PANELC_NEXT_WORD(x, data);
  PANELC_NEXT_WORD(y, data);
  if (way < 0) {
    x = (int16_t)-x;
    y = (int16_t)-y;
  }
  box->left = (int16_t)(box->left + x);
  box->right = (int16_t)(box->right + x);
  box->top = (int16_t)(box->top + y);
  box->bottom = (int16_t)(box->bottom + y);
}

/* What a tile has of its area, as the gauge counts. Returns whether there is any. */
PANELC_APART uint8_t panelc_gauge_part(panelc_box* part, const uint8_t* data, const panelc_box* tile) {
  panelc_area(part, data);
  if (!panelc_clip(part, tile)) return 0;
  panelc_move_box(part, data, -1);
  return 1;
}

PANELC_APART void panelc_gauge_plot(panelc_canvas* canvas, const uint8_t* data, int16_t column, int16_t row,
                                    uint8_t alpha) {
  canvas->plot(canvas, (int16_t)(column + panelc_at(data, PANELC_PEN_X)),
               (int16_t)(row + panelc_at(data, PANELC_PEN_Y)), alpha);
}

/* Widens two spans, which start empty, to hold all that an update changes in a column. */
typedef void (*panelc_change_finder)(const void* update, int16_t column, panelc_span* spans);

/* Puts the upper span first, and joins the other to it if the rows between are few. */
static inline void panelc_sort_spans(panelc_span* spans, int16_t slack) {
  const panelc_span second = spans[1];
  if (second.top >= second.bottom) return;
  if (spans[0].top >= spans[0].bottom || second.top < spans[0].top) {
    spans[1] = spans[0];
    spans[0] = second;
  }
  if (spans[1].top - spans[0].bottom >= slack) return;
  panelc_widen(&spans[0], spans[1].top, spans[1].bottom);
  spans[1].bottom = spans[1].top;
}

/* Returns 0, and leaves the trail as it is, if a new window would cost less. */
PANELC_APART uint8_t panelc_extend_trail(panelc_box* trail, int16_t column, const panelc_span* span,
                                         int16_t slack) {
  panelc_span rows = *span;
  if (trail->left < trail->right) {
    panelc_widen(&rows, trail->top, trail->bottom);
    if (panelc_dot((int16_t)(column + 1 - trail->left), (int16_t)(trail->left - trail->right),
                   (int16_t)(rows.bottom - rows.top),
                   (int16_t)(trail->bottom - trail->top)) > (int16_t)(span->bottom - span->top + slack)) {
      return 0;
    }
  } else {
    trail->left = column;
  }
  trail->right = (int16_t)(column + 1);
  trail->top = rows.top;
  trail->bottom = rows.bottom;
  return 1;
}

/* Cuts a trail to the area, as the screen counts. Returns whether anything is left. */
PANELC_APART uint8_t panelc_finish_trail(panelc_box* trail, const uint8_t* data) {
  panelc_box area;
  panelc_move_box(trail, data, 1);
  panelc_area(&area, data);
  return panelc_clip(trail, &area);
}

/* Goes through the columns from the left, and repaints what `find` says has changed. A thin
 * shape that moves leaves one trail and makes another, so two rectangles grow at a time. Only this and the
 * setter are on the stack during a repaint. */
PANELC_APART panelc_status panelc_send_changes(const panelc_io* io, panelc_repainter repaint,
                                               const uint8_t* data, uint8_t* state, panelc_change_finder find,
                                               const void* update) {
  const int16_t slack = panelc_at(data, PANELC_GAUGE_SLACK);
  panelc_box trails[2];
  int16_t column;
  int16_t end;
  panelc_area(trails, data);
  if (!(state[0] & PANELC_SURE)) return panelc_settle(state, repaint(io, trails));
  panelc_move_box(trails, data, -1);
  end = trails[0].right;
  column = trails[0].left;
  trails[0].right = trails[0].left;
  trails[1] = trails[0];
  for (; column <= end; ++column) {
    panelc_span spans[2] = {{0, 0}, {0, 0}};
    const panelc_span* span = spans;
    panelc_box* trail = trails;
    if (column < end) find(update, column, spans);
    panelc_sort_spans(spans, slack);
    for (; span < spans + 2; ++span, ++trail) {
      while (column == end ||
             (span->top < span->bottom && !panelc_extend_trail(trail, column, span, slack))) {
        const panelc_status status = panelc_finish_trail(trail, data) ? repaint(io, trail) : PANELC_OK;
        if (status != PANELC_OK) return panelc_settle(state, status);
        if (column == end) break;
        trail->right = trail->left;
      }
    }
  }
  return panelc_settle(state, PANELC_OK);
}
