// A bar that firmware sets: as two fills, as tiles of pixels, as the cells of a character display, or
// composed with all else that lies there.
#pragma once

#include "runtime/widgets/shapes/shaped_bar.h"

/* The steps that a value fills. */
static inline int16_t panelc_bar_steps(const uint8_t* data, int32_t value, int32_t min, int32_t max) {
  value = value < min ? min : value > max ? max : value;
  return (int16_t)(((value - min) * panelc_at(data, PANELC_ROOM) + (max - min) / 2) / (max - min));
}

/* Sets job->line.pen to the steps that a value fills, and job->box to the whole area. */
static inline void panelc_begin_bar(panelc_job* job, const panelc_io* io, const uint8_t* data, int32_t value,
                                    int32_t min, int32_t max) {
  uint8_t i;
  panelc_begin(job, io, data);
  job->line.pen = panelc_bar_steps(data, value, min, max);
  for (i = 0; i < 2; ++i) {
    job->box[i] = panelc_get(job, (uint8_t)(PANELC_X + i));
    job->box[i + 2] = (int16_t)(job->box[i] + panelc_get(job, (uint8_t)(PANELC_WIDTH + i)) - 1);
  }
}

static inline panelc_status panelc_bar_fills(const panelc_io* io, const uint8_t* data, int32_t value,
                                             int32_t min, int32_t max) {
  panelc_job job;
  uint8_t upward;
  int16_t first;
  int16_t end;
  panelc_begin_bar(&job, io, data, value, min, max);
  /* From the left or the top, one colour comes first and the other takes the rest. */
  upward = (uint8_t)panelc_get(&job, PANELC_ALIGN);
  first = (int16_t)(upward ? panelc_get(&job, PANELC_ROOM) - job.line.pen : job.line.pen);
  end = job.box[upward + 2];
  job.box[upward + 2] = (int16_t)(job.box[upward] + first - 1);
  if (first > 0) panelc_run(&job, upward ? PANELC_ERASE : PANELC_OPEN);
  job.box[upward] = (int16_t)(job.box[upward] + first);
  job.box[upward + 2] = end;
  if (job.box[upward] <= end) panelc_run(&job, upward ? PANELC_OPEN : PANELC_ERASE);
  panelc_run(&job, PANELC_CLOSE);
  return panelc_flush(&job.out);
}

/* In a bar of bands, PEN_Y and MAX are its own top and bottom rows within them. */
static inline int panelc_bar_ink(const panelc_job* job, int16_t x, int16_t y) {
  if (y < panelc_get(job, PANELC_PEN_Y) || y > panelc_get(job, PANELC_MAX)) return 0;
  return (panelc_get(job, PANELC_ALIGN) ? panelc_get(job, PANELC_MAX) - y : x - job->box[0]) < job->line.pen;
}

static inline panelc_status panelc_bar_tiles(const panelc_io* io, const uint8_t* data, int32_t value,
                                             int32_t min, int32_t max) {
  panelc_job job;
  panelc_begin_bar(&job, io, data, value, min, max);
  return panelc_paint_tiles(&job, panelc_bar_ink);
}

/* The table holds a cell's codes from empty to full. */
static inline panelc_status panelc_bar_cells(const panelc_io* io, const uint8_t* data, int32_t value,
                                             int32_t min, int32_t max) {
  panelc_job job;
  int16_t steps;
  int16_t x;
  panelc_begin_bar(&job, io, data, value, min, max);
  steps = (int16_t)(panelc_get(&job, PANELC_COUNT) - 1);
  job.box[2] = panelc_get(&job, PANELC_WIDTH);
  for (; job.box[1] <= job.box[3]; ++job.box[1]) {
    panelc_run(&job, PANELC_OPEN);
    for (x = 0; x < job.box[2]; ++x) {
      const int filled =
          job.line.pen - steps * (panelc_get(&job, PANELC_ALIGN) ? job.box[3] - job.box[1] : x);
      panelc_put(&job.out, PANELC_BYTE(panelc_find(&job, PANELC_TABLE) + (filled < 0       ? 0
                                                                          : filled > steps ? steps
                                                                                           : filled)));
    }
    panelc_run(&job, PANELC_CLOSE);
  }
  return panelc_flush(&job.out);
}

/* As panelc_bar_fills(), but it remembers, and fills only the stretch that changes. */
static inline panelc_status panelc_bar_refills(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                               int32_t value, int32_t min, int32_t max) {
  const int16_t before = (int16_t)panelc_recall(state + 1);
  const int16_t now = panelc_bar_steps(data, value, min, max);
  panelc_job job;
  panelc_box stretch;
  panelc_remember(state + 1, (uint16_t)now);
  if (!(state[0] & PANELC_SURE)) return panelc_settle(state, panelc_bar_fills(io, data, value, min, max));
  if (now == before) return PANELC_OK;
  panelc_begin(&job, io, data);
  panelc_bar_stretch(&stretch, data, before, now);
  panelc_run_over(&job, now > before ? PANELC_OPEN : PANELC_ERASE, &stretch);
  panelc_run(&job, PANELC_CLOSE);
  return panelc_settle(state, panelc_flush(&job.out));
}

/* The track is a fixed item beneath it. */
static inline void panelc_draw_bar(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box filled;
  panelc_bar_stretch(&filled, data, 0, (int16_t)panelc_recall(state + 1));
  panelc_take_ink(canvas, data);
  panelc_fill(canvas, &filled, 255);
}

static inline void panelc_draw_cell_bar(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  const uint8_t steps = (uint8_t)(panelc_at(data, PANELC_COUNT) - 1);
  const int16_t whole = (int16_t)(panelc_recall(state + 1) / steps);
  const uint8_t more = (uint8_t)(panelc_recall(state + 1) % steps);
  const uint8_t* codes = panelc_section(data, PANELC_TABLE);
  panelc_box cells;
  panelc_bar_stretch(&cells, data, 0, whole);
  panelc_fill(canvas, &cells, PANELC_BYTE(codes + steps));
  panelc_bar_stretch(&cells, data, whole, (int16_t)(whole + 1));
  if (more) panelc_fill(canvas, &cells, PANELC_BYTE(codes + more));
}

/* A pixel is one step, and a cell is one less than PANELC_COUNT. */
static inline panelc_status panelc_bar_composed(const panelc_io* io, panelc_repainter repaint,
                                                const uint8_t* data, uint8_t* state, int32_t value,
                                                int32_t min, int32_t max) {
  const int16_t steps = (int16_t)(panelc_at(data, PANELC_COUNT) - 1);
  const int16_t before = (int16_t)panelc_recall(state + 1);
  const int16_t now = panelc_bar_steps(data, value, min, max);
  panelc_box part;
  panelc_remember(state + 1, (uint16_t)now);
  panelc_area(&part, data);
  if (state[0] & PANELC_SURE) {
    if (now == before) return PANELC_OK;
    panelc_bar_stretch(&part, data, (int16_t)((now < before ? now : before) / steps),
                       (int16_t)(((now < before ? before : now) + steps - 1) / steps));
  }
  return panelc_settle(state, repaint(io, &part));
}

static inline panelc_status panelc_bar_shaped(const panelc_io* io, panelc_repainter repaint,
                                              const uint8_t* data, uint8_t* state, int32_t value, int32_t min,
                                              int32_t max) {
  return panelc_move_shaped_bar(io, repaint, data, state, panelc_bar_steps(data, value, min, max));
}
