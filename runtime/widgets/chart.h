// One series of a chart: a line, which may have an area beneath it, or bars.
#pragma once

#include "runtime/widgets/shapes/samples.h"

/* ---- Lines and areas. `has_area` is a constant, so firmware without an area has no code for one. ---- */

/* The bytes of an area's PANELC_CHART_FILLING. */
enum { PANELC_AREA_ALPHA, PANELC_AREA_IS_CHEQUERED };

/* The piece from a point to the next, or a dot where that has no sample. Returns whether there is one. */
PANELC_APART uint8_t panelc_chart_piece(panelc_stroke* stroke, const panelc_chart* chart, int16_t point,
                                        uint8_t age) {
  const int16_t sample = panelc_chart_sample(chart, point, age);
  int16_t next;
  int16_t column;
  if (sample < 0) return 0;
  next = panelc_chart_sample(chart, (int16_t)(point + 1), age);
  column = panelc_chart_column(chart, point);
  stroke->radius = (int16_t)(chart->breadth * PANELC_HALF);
  stroke->is_smooth = panelc_low(chart->data, PANELC_GAUGE_IS_SMOOTH);
  stroke->from.x = (int16_t)(column * PANELC_FINE + stroke->radius);
  stroke->from.y =
      (int16_t)((panelc_at(chart->data, PANELC_GAUGE_STEPS) - sample) * PANELC_FINE + stroke->radius);
  stroke->way.x = stroke->way.y = 0;
  if (next >= 0) {
    stroke->way.x = (int16_t)((panelc_chart_column(chart, (int16_t)(point + 1)) - column) * PANELC_FINE);
    stroke->way.y = (int16_t)((sample - next) * PANELC_FINE);
  }
  panelc_measure_stroke(stroke);
  return 1;
}

/* Pieces overlap where they join, and a pixel must be inked just once. So a run of pixels first gathers the
 * most that any piece covers of each, and a flag for those in the area. */
enum { PANELC_CHART_RUN = 16, PANELC_IN_AREA = 0x80 };

typedef struct {
  int16_t left;
  int16_t right;
  int16_t row;
  uint8_t pixels[PANELC_CHART_RUN];
} panelc_chart_run;

static inline uint8_t panelc_is_in_area(const panelc_stroke* piece, const uint8_t* data, int16_t column,
                                        int16_t row) {
  const int16_t across = (int16_t)(panelc_centre_of(column) - piece->from.x);
  if (across < 0 || across >= piece->way.x) return 0;
  return (panelc_stroke_side(piece, column, row) >= 0) == (row < panelc_at(data, PANELC_CHART_BASE));
}

PANELC_APART void panelc_gather_run(panelc_chart_run* run, const uint8_t* data, const uint8_t* state,
                                    uint8_t has_area) {
  panelc_chart chart;
  panelc_stroke piece;
  int16_t point;
  panelc_open_chart(&chart, data, state);
  for (point = panelc_first_point(&chart, run->left); point < chart.count; ++point) {
    int16_t column = panelc_chart_column(&chart, point);
    int16_t end;
    int16_t down;
    uint8_t is_near;
    if (column >= run->right) return;
    if (!panelc_chart_piece(&piece, &chart, point, 0)) continue;
    down = (int16_t)(panelc_centre_of(run->row) - piece.from.y - piece.way.y / 2);
    is_near = panelc_size_of(down) < panelc_size_of(piece.way.y) / 2 + piece.radius + PANELC_HALF;
    if (!is_near && !has_area) continue;
    end = (int16_t)(panelc_chart_column(&chart, (int16_t)(point + 1)) + chart.breadth);
    if (end > run->right) end = run->right;
    if (column < run->left) column = run->left;
    for (; column < end; ++column) {
      uint8_t* pixel = run->pixels + (column - run->left);
      const uint8_t cover = is_near ? panelc_stroke_cover(&piece, column, run->row) : 0;
      const uint8_t flag = has_area ? *pixel & PANELC_IN_AREA : 0;
      if ((cover | flag) > *pixel) *pixel = cover | flag;
      if (has_area && panelc_is_in_area(&piece, data, column, run->row)) *pixel |= PANELC_IN_AREA;
    }
  }
}

/* The alpha of a pixel that has been gathered. */
static inline uint8_t panelc_alpha_in_area(const uint8_t* data, uint8_t gathered, int16_t column,
                                           int16_t row) {
  const uint8_t* filling = panelc_section(data, PANELC_CHART_FILLING);
  const uint8_t is_gap = (uint8_t)(column + row) & PANELC_BYTE(filling + PANELC_AREA_IS_CHEQUERED);
  const uint8_t beneath = is_gap ? 0 : PANELC_BYTE(filling + PANELC_AREA_ALPHA);
  return (uint8_t)(beneath + (255 - beneath) * (gathered - PANELC_IN_AREA) / PANELC_FINE);
}

PANELC_APART void panelc_lay_chart_line(panelc_canvas* canvas, const uint8_t* data, const uint8_t* state,
                                        uint8_t has_area) {
  panelc_box part;
  panelc_chart_run run;
  if (panelc_chart_is_empty(state) || !panelc_gauge_part(&part, data, &canvas->tile)) return;
  panelc_take_ink(canvas, data);
  for (run.row = part.top; run.row < part.bottom; ++run.row) {
    for (run.left = part.left; run.left < part.right;) {
      const uint8_t* pixel = run.pixels;
      run.right = (int16_t)(run.left + PANELC_CHART_RUN);
      if (run.right > part.right) run.right = part.right;
      panelc_forget(run.pixels, (size_t)(run.right - run.left));
      panelc_gather_run(&run, data, state, has_area);
      for (; run.left < run.right; ++run.left, ++pixel) {
        const uint8_t alpha = has_area && (*pixel & PANELC_IN_AREA)
                                  ? panelc_alpha_in_area(data, *pixel, run.left, run.row)
                                  : panelc_alpha_of(*pixel);
        if (alpha) panelc_gauge_plot(canvas, data, run.left, run.row, alpha);
      }
    }
  }
}

/* Finds the rows that a column had and has of the pieces that differ. */
static inline void panelc_compare_lines(const panelc_chart* chart, int16_t column, panelc_span* spans,
                                        uint8_t has_area) {
  int16_t point = panelc_first_point(chart, column);
  for (; point < chart->count && panelc_chart_column(chart, point) <= column; ++point) {
    panelc_stroke pieces[2];
    const uint8_t is_there = panelc_chart_piece(&pieces[0], chart, point, 0);
    const uint8_t was_there = panelc_chart_piece(&pieces[1], chart, point, 1);
    if (is_there && was_there && pieces[0].from.y == pieces[1].from.y && pieces[0].way.y == pieces[1].way.y &&
        pieces[0].way.x == pieces[1].way.x) {
      continue;
    }
    /* An area changes all the way from the old line to the new, or to its base where only one has a line. */
    if (is_there) panelc_stroke_span(&pieces[0], column, spans);
    if (was_there) panelc_stroke_span(&pieces[1], column, has_area ? spans : spans + 1);
    if (has_area && (is_there && pieces[0].way.x) != (was_there && pieces[1].way.x)) {
      const int16_t base = panelc_at(chart->data, PANELC_CHART_BASE);
      panelc_widen(spans, (int16_t)(base - 1), (int16_t)(base + 1));
    }
  }
}

static inline void panelc_find_line_changes(const void* chart, int16_t column, panelc_span* spans) {
  panelc_compare_lines((const panelc_chart*)chart, column, spans, 0);
}

static inline void panelc_find_area_changes(const void* chart, int16_t column, panelc_span* spans) {
  panelc_compare_lines((const panelc_chart*)chart, column, spans, 1);
}

static inline void panelc_draw_chart_line(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_lay_chart_line(canvas, data, state, 0);
}

static inline void panelc_draw_chart_area(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_lay_chart_line(canvas, data, state, 1);
}

PANELC_APART panelc_status panelc_chart_line_push(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, uint8_t* state, int32_t value) {
  return panelc_push_sample(io, repaint, data, state, value, panelc_find_line_changes);
}

PANELC_APART panelc_status panelc_chart_area_push(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, uint8_t* state, int32_t value) {
  return panelc_push_sample(io, repaint, data, state, value, panelc_find_area_changes);
}

/* ---- Bars. ---- */

/* PANELC_CHART_FILLING has the steps in which a pixel or a cell fills, and then a cell's codes from empty to
 * full. */
static inline uint8_t panelc_steps_of_row(const uint8_t* data) {
  return PANELC_BYTE(panelc_section(data, PANELC_CHART_FILLING));
}

/* Where a bar ends, in steps from the top. One without a sample ends where it starts. */
static inline int16_t panelc_chart_bar_end(const panelc_chart* chart, int16_t point, uint8_t age) {
  const int16_t sample = panelc_chart_sample(chart, point, age);
  if (sample < 0) return panelc_at(chart->data, PANELC_CHART_BASE);
  return (int16_t)(panelc_at(chart->data, PANELC_GAUGE_STEPS) - sample);
}

/* The point whose bar has a column, or -1. */
static inline int16_t panelc_chart_bar_at(const panelc_chart* chart, int16_t column) {
  int16_t point = panelc_first_point(chart, column);
  for (; point < chart->count && panelc_chart_column(chart, point) <= column; ++point) {
    if (column < panelc_chart_column(chart, point) + chart->breadth) return point;
  }
  return -1;
}

PANELC_APART void panelc_draw_chart_bars(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box part;
  panelc_chart chart;
  int16_t point;
  if (!panelc_gauge_part(&part, data, &canvas->tile)) return;
  panelc_open_chart(&chart, data, state);
  panelc_take_ink(canvas, data);
  for (point = panelc_first_point(&chart, part.left);
       point < chart.count && panelc_chart_column(&chart, point) < part.right; ++point) {
    const int16_t base = panelc_at(data, PANELC_CHART_BASE);
    const int16_t end = panelc_chart_bar_end(&chart, point, 0);
    panelc_box bar;
    bar.left = panelc_chart_column(&chart, point);
    bar.right = (int16_t)(bar.left + chart.breadth);
    bar.top = end < base ? end : base;
    bar.bottom = end < base ? base : end;
    if (!panelc_clip(&bar, &part)) continue;
    panelc_move_box(&bar, data, 1);
    panelc_fill(canvas, &bar, 255);
  }
}

/* On a character display a tile is one row. */
static inline void panelc_draw_chart_cells(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  const uint8_t steps = panelc_steps_of_row(data);
  const uint8_t* codes = panelc_section(data, PANELC_CHART_FILLING) + 1;
  panelc_box part;
  panelc_chart chart;
  if (!panelc_gauge_part(&part, data, &canvas->tile)) return;
  panelc_open_chart(&chart, data, state);
  for (; part.left < part.right; ++part.left) {
    const int16_t point = panelc_chart_bar_at(&chart, part.left);
    const int16_t filled =
        (int16_t)(point < 0 ? 0 : part.bottom * steps - panelc_chart_bar_end(&chart, point, 0));
    if (filled <= 0) continue;
    panelc_gauge_plot(canvas, data, part.left, part.top,
                      PANELC_BYTE(codes + (filled < steps ? filled : steps)));
  }
}

static inline void panelc_find_chart_bar_changes(const void* update, int16_t column, panelc_span* spans) {
  const panelc_chart* chart = (const panelc_chart*)update;
  const uint8_t steps = panelc_steps_of_row(chart->data);
  const int16_t point = panelc_chart_bar_at(chart, column);
  int16_t before;
  int16_t now;
  if (point < 0) return;
  before = panelc_chart_bar_end(chart, point, 1);
  now = panelc_chart_bar_end(chart, point, 0);
  if (now == before) return;
  spans->top = (int16_t)((now < before ? now : before) / steps);
  spans->bottom = (int16_t)(((now < before ? before : now) + steps - 1) / steps);
}

PANELC_APART panelc_status panelc_chart_bars_push(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, uint8_t* state, int32_t value) {
  return panelc_push_sample(io, repaint, data, state, value, panelc_find_chart_bar_changes);
}
