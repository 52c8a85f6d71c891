// The samples that a chart remembers, and where each of them stands.
#pragma once

#include "runtime/widgets/shapes/gauge.h"

/* ---- Samples. ---- */

/* The table has a word for each of the PANELC_COUNT points: the first column of its pen or bar, which is
 * twice PANELC_GAUGE_RADIUS wide. The last comes twice. */
enum {
  PANELC_CHART_GAP = PANELC_PADDED,   /* the blank points ahead of a sweep, or 0 in a chart that scrolls */
  PANELC_CHART_BASE = PANELC_CLOSE,   /* the step, from the top, above which an area or a bar ends */
  PANELC_CHART_FILLING = PANELC_ERASE /* a section: see chart.h */
};

/* After its flags, the state has a word for the slot that is written next, and then a ring of slots. Each has
 * PANELC_STRIDE bytes, and holds 1 more than a position, or 0 for none. The slot that is written next is
 * never on show. So after a push, the chart as it was is still there, at the cursor before. */
enum { PANELC_CHART_SLOTS = 3 };

static inline int16_t panelc_chart_slots(const uint8_t* data) {
  return (int16_t)(panelc_at(data, PANELC_COUNT) + !panelc_at(data, PANELC_CHART_GAP));
}

/* The first sample always goes into the first slot. Where that is one byte, the second is empty if it is. */
static inline uint8_t panelc_chart_is_empty(const uint8_t* state) {
  return !state[PANELC_CHART_SLOTS] && !state[PANELC_CHART_SLOTS + 1];
}

/* What is read again and again, since flash is slow to read. */
typedef struct {
  const uint8_t* data;
  const uint8_t* columns;
  const uint8_t* state;
  int16_t count;
  int16_t breadth; /* of the pen or a bar */
} panelc_chart;

PANELC_APART void panelc_open_chart(panelc_chart* chart, const uint8_t* data, const uint8_t* state) {
  chart->data = data;
  chart->state = state;
  chart->columns = panelc_section(data, PANELC_TABLE);
  chart->count = panelc_at(data, PANELC_COUNT);
  chart->breadth = (int16_t)((uint16_t)panelc_at(data, PANELC_GAUGE_RADIUS) / PANELC_HALF);
}

static inline int16_t panelc_chart_column(const panelc_chart* chart, int16_t point) {
  return (int16_t)panelc_word(chart->columns + 2 * point);
}

/* The position of a point, counted from the left, or -1 if it has none. `age` is 0, or 1 for before the last
 * push. */
PANELC_APART int16_t panelc_chart_sample(const panelc_chart* chart, int16_t point, uint8_t age) {
  const uint8_t gap = panelc_low(chart->data, PANELC_CHART_GAP);
  const int16_t cursor = (int16_t)(panelc_recall(chart->state + 1) - age);
  const uint8_t* slots = chart->state + PANELC_CHART_SLOTS;
  if (point >= chart->count) return -1;
  if (gap) {
    int16_t ahead = (int16_t)(point - cursor);
    if (ahead < 0) ahead = (int16_t)(ahead + chart->count);
    if (ahead < gap || ahead == chart->count) return -1;
  } else {
    point = (int16_t)(point + cursor + 1);
    if (point > chart->count) point = (int16_t)(point - chart->count - 1);
  }
  return (int16_t)((panelc_low(chart->data, PANELC_STRIDE) == 2 ? panelc_recall(slots + 2 * point)
                                                                : slots[point]) -
                   1);
}

/* The first point whose piece of line, or bar, can reach a column. */
PANELC_APART int16_t panelc_first_point(const panelc_chart* chart, int16_t column) {
  int16_t low = 0;
  int16_t high = chart->count;
  column = (int16_t)(column - chart->breadth);
  while (low < high) {
    const int16_t middle = (int16_t)((uint16_t)(low + high) / 2);
    if (panelc_chart_column(chart, (int16_t)(middle + 1)) > column) {
      high = middle;
    } else {
      low = (int16_t)(middle + 1);
    }
  }
  return low;
}

PANELC_APART void panelc_keep_sample(const uint8_t* data, uint8_t* state, int16_t position) {
  int16_t cursor = (int16_t)panelc_recall(state + 1);
  if (panelc_low(data, PANELC_STRIDE) == 2) {
    panelc_remember(state + PANELC_CHART_SLOTS + 2 * cursor, (uint16_t)(position + 1));
  } else {
    state[PANELC_CHART_SLOTS + cursor] = (uint8_t)(position + 1);
  }
  if (++cursor == panelc_chart_slots(data)) cursor = 0;
  panelc_remember(state + 1, (uint16_t)cursor);
}

/* `find` is given a panelc_chart. */
static inline panelc_status panelc_push_sample(const panelc_io* io, panelc_repainter repaint,
                                               const uint8_t* data, uint8_t* state, int32_t value,
                                               panelc_change_finder find) {
  panelc_chart chart;
  panelc_keep_sample(data, state, panelc_gauge_position(data, value));
  panelc_open_chart(&chart, data, state);
  return panelc_send_changes(io, repaint, data, state, find, &chart);
}

static inline panelc_status panelc_chart_clear(const panelc_io* io, panelc_repainter repaint,
                                               const uint8_t* data, uint8_t* state) {
  panelc_box area;
  if (panelc_chart_is_empty(state) && (state[0] & PANELC_SURE)) return PANELC_OK;
  panelc_forget(state,
                (size_t)(PANELC_CHART_SLOTS + panelc_low(data, PANELC_STRIDE) * panelc_chart_slots(data)));
  panelc_area(&area, data);
  return panelc_settle(state, repaint(io, &area));
}
