// An arc: the part of a ring between the position of rest and that of a value. Its track is a fixed item.
#pragma once

#include "runtime/widgets/shapes/dial.h"

/* ---- Arcs. ---- */

/* The dial's points lie along the middle of the ring, and the pen is as wide as that. Flat ends have
 * functions of their own, so that firmware without any has no code for them. */
enum {
  PANELC_ARC_MIDDLE = PANELC_PADDED,   /* the radius of those points */
  PANELC_ARC_HALF_TURN = PANELC_CLOSE, /* so many positions are at most 180 degrees */
  PANELC_ARC_IS_ANTICLOCKWISE = PANELC_ERASE
};

typedef struct {
  panelc_fine ends[2]; /* it runs clockwise from the first */
  int8_t may_pass;     /* a pixel within it lies beyond so many of them: 1 over 180 degrees, and -1 at none */
} panelc_arc;

PANELC_APART void panelc_place_arc(panelc_arc* arc, const uint8_t* data, int16_t position) {
  int16_t first = panelc_at(data, PANELC_GAUGE_REST);
  int16_t last = position;
  int16_t steps = (int16_t)(last - first);
  if ((steps < 0) != (panelc_low(data, PANELC_ARC_IS_ANTICLOCKWISE) != 0)) {
    last = first;
    first = position;
  }
  steps = panelc_size_of(steps);
  arc->ends[0] = panelc_dial_point(data, first);
  arc->ends[1] = panelc_dial_point(data, last);
  arc->may_pass = (int8_t)(steps ? steps > panelc_at(data, PANELC_ARC_HALF_TURN) : -1);
}

/* How much of a pixel the whole ring covers. `*at` becomes the pixel's centre, from that of the ring. */
PANELC_APART uint8_t panelc_ring_cover(const uint8_t* data, int16_t column, int16_t row, panelc_fine* at) {
  const int16_t centre = panelc_at(data, PANELC_DIAL_CENTRE);
  const int16_t middle = panelc_at(data, PANELC_ARC_MIDDLE);
  const int16_t radius = panelc_at(data, PANELC_GAUGE_RADIUS);
  const uint8_t is_smooth = panelc_low(data, PANELC_GAUGE_IS_SMOOTH);
  int32_t square;
  uint8_t cover;
  at->x = (int16_t)(panelc_centre_of(column) - centre);
  at->y = (int16_t)(panelc_centre_of(row) - centre);
  square = panelc_dot(at->x, at->y, at->x, at->y);
  cover = panelc_cover(square, 0, (int16_t)(middle + radius), is_smooth);
  if (!cover || middle == radius) return cover;
  return (uint8_t)(cover - panelc_cover(square, 0, (int16_t)(middle - radius), is_smooth));
}

/* Positive clockwise of an end. It is the distance times the radius of the ring's middle. */
PANELC_APART int32_t panelc_side_of_end(const panelc_fine* end, const panelc_fine* at) {
  return panelc_dot(end->x, (int16_t)-end->y, at->y, at->x);
}

static inline uint8_t panelc_is_within_arc(const panelc_arc* arc, const panelc_fine* at) {
  int8_t may_pass = arc->may_pass;
  if (panelc_side_of_end(&arc->ends[0], at) < 0) --may_pass;
  if (panelc_side_of_end(&arc->ends[1], at) >= 0) --may_pass;
  return may_pass >= 0;
}

PANELC_APART uint8_t panelc_cap_cover(const panelc_fine* end, const uint8_t* data, const panelc_fine* at) {
  const int16_t radius = panelc_at(data, PANELC_GAUGE_RADIUS);
  return panelc_disc_cover((int16_t)(at->x - end->x), (int16_t)(at->y - end->y), radius,
                           panelc_low(data, PANELC_GAUGE_IS_SMOOTH));
}

/* The arc's share of what the ring covers there. */
typedef uint8_t (*panelc_arc_shape)(const panelc_arc* arc, const uint8_t* data, const panelc_fine* at,
                                    uint8_t ring);

PANELC_APART uint8_t panelc_round_arc(const panelc_arc* arc, const uint8_t* data, const panelc_fine* at,
                                      uint8_t ring) {
  uint8_t first;
  uint8_t last;
  if (arc->may_pass < 0) return 0;
  if (panelc_is_within_arc(arc, at)) return ring;
  first = panelc_cap_cover(&arc->ends[0], data, at);
  last = panelc_cap_cover(&arc->ends[1], data, at);
  if (last > first) first = last;
  return first < ring ? first : ring;
}

/* A smooth end softens the pixels that it passes through, on either side. */
PANELC_APART uint8_t panelc_flat_arc(const panelc_arc* arc, const uint8_t* data, const panelc_fine* at,
                                     uint8_t ring) {
  int8_t share = panelc_is_within_arc(arc, at) ? PANELC_FINE : 0;
  uint8_t i;
  if (arc->may_pass < 0) return 0;
  for (i = 0; i < 2 && panelc_low(data, PANELC_GAUGE_IS_SMOOTH); ++i) {
    const panelc_fine* end = &arc->ends[i];
    if (panelc_dot(end->x, end->y, at->x, at->y) > 0) {
      const int32_t side = panelc_side_of_end(end, at);
      const uint8_t beyond = panelc_cover(side < 0 ? -side : side, panelc_at(data, PANELC_ARC_MIDDLE), 0, 1);
      share = (int8_t)((side >= 0) != i ? share - beyond : share + beyond);
    }
  }
  if (share <= 0) return 0;
  return share >= PANELC_FINE ? ring : (uint8_t)(ring * share / PANELC_FINE);
}

PANELC_APART void panelc_lay_arc(panelc_canvas* canvas, const uint8_t* data, const uint8_t* state,
                                 panelc_arc_shape shape) {
  panelc_box part;
  panelc_arc arc;
  int16_t column;
  if (!panelc_gauge_part(&part, data, &canvas->tile) || !panelc_recall(state + 1)) return;
  arc.may_pass = -1;
  panelc_take_ink(canvas, data);
  for (; part.top < part.bottom; ++part.top) {
    for (column = part.left; column < part.right; ++column) {
      panelc_fine at;
      uint8_t cover = panelc_ring_cover(data, column, part.top, &at);
      if (!cover) continue;
      /* Tiles in the middle, where a reading often stands, never need the ends. */
      if (arc.may_pass < 0) panelc_place_arc(&arc, data, panelc_dial_position(data, state));
      cover = shape(&arc, data, &at, cover);
      if (cover) panelc_gauge_plot(canvas, data, column, part.top, panelc_alpha_of(cover));
    }
  }
}

typedef struct {
  const uint8_t* data;
  panelc_arc_shape shape;
  panelc_arc before;
  panelc_arc now;
  panelc_span columns; /* around the pen at every position between the two */
  panelc_span rows;
} panelc_arc_update;

/* Compares the two arcs. A column meets the ring once above the centre, and once below. */
static inline void panelc_find_arc_changes(const void* update, int16_t column, panelc_span* spans) {
  const panelc_arc_update* arcs = (const panelc_arc_update*)update;
  int16_t row;
  if (column < arcs->columns.top || column >= arcs->columns.bottom) return;
  for (row = arcs->rows.top; row < arcs->rows.bottom; ++row) {
    panelc_fine at;
    const uint8_t ring = panelc_ring_cover(arcs->data, column, row, &at);
    if (!ring) continue;
    if (arcs->shape(&arcs->before, arcs->data, &at, ring) != arcs->shape(&arcs->now, arcs->data, &at, ring)) {
      panelc_widen(at.y > 0 ? spans + 1 : spans, row, (int16_t)(row + 1));
    }
  }
}

/* To the pixels that the pen can touch, along one axis. */
PANELC_APART void panelc_widen_to_pen(panelc_span* span, const uint8_t* data, int16_t place) {
  const int16_t radius = panelc_at(data, PANELC_GAUGE_RADIUS);
  const uint16_t far_edge = (uint16_t)(panelc_at(data, PANELC_DIAL_CENTRE) + place + radius);
  const int16_t last = (int16_t)(far_edge / PANELC_FINE);
  panelc_widen(span, (int16_t)(last - (int16_t)((uint16_t)radius / PANELC_HALF) - 1), (int16_t)(last + 2));
}

/* Remembers the value. Returns whether that moves the arc. */
PANELC_APART uint8_t panelc_turn_arc(panelc_arc_update* update, uint8_t* state, int32_t value) {
  const uint8_t* data = update->data;
  const int16_t before = panelc_dial_position(data, state);
  const int16_t now = panelc_turn_dial(data, state, value);
  int16_t position = before < now ? before : now;
  if (now == before) return 0;
  panelc_place_arc(&update->before, data, before);
  panelc_place_arc(&update->now, data, now);
  update->columns.top = update->columns.bottom = update->rows.top = update->rows.bottom = 0;
  for (; position <= before || position <= now; ++position) {
    const panelc_fine point = panelc_dial_point(data, position);
    panelc_widen_to_pen(&update->columns, data, point.x);
    panelc_widen_to_pen(&update->rows, data, point.y);
  }
  return 1;
}

PANELC_APART panelc_status panelc_move_arc(const panelc_io* io, panelc_repainter repaint, const uint8_t* data,
                                           uint8_t* state, int32_t value, panelc_arc_shape shape) {
  panelc_arc_update update;
  update.data = data;
  update.shape = shape;
  if (!panelc_turn_arc(&update, state, value) && (state[0] & PANELC_SURE)) return PANELC_OK;
  return panelc_send_changes(io, repaint, data, state, panelc_find_arc_changes, &update);
}

static inline void panelc_draw_arc(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_lay_arc(canvas, data, state, panelc_round_arc);
}

static inline void panelc_draw_flat_arc(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_lay_arc(canvas, data, state, panelc_flat_arc);
}

static inline panelc_status panelc_arc_set(const panelc_io* io, panelc_repainter repaint, const uint8_t* data,
                                           uint8_t* state, int32_t value) {
  return panelc_move_arc(io, repaint, data, state, value, panelc_round_arc);
}

static inline panelc_status panelc_flat_arc_set(const panelc_io* io, panelc_repainter repaint,
                                                const uint8_t* data, uint8_t* state, int32_t value) {
  return panelc_move_arc(io, repaint, data, state, value, panelc_flat_arc);
}
