// A bar that firmware sets: as two fills, as tiles of pixels, or as the cells of a character display.
#pragma once

#include "runtime/panelc.h"

/* Sets job->pen to the steps that a value fills, and job->box to the whole area. */
static inline void panelc_begin_bar(panelc_job* job, const panelc_io* io, const uint8_t* data, int32_t value,
                                    int32_t min, int32_t max) {
  uint8_t i;
  panelc_begin(job, io, data);
  value = value < min ? min : value > max ? max : value;
  job->pen = (int16_t)(((value - min) * panelc_get(job, PANELC_ROOM) + (max - min) / 2) / (max - min));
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
  first = (int16_t)(upward ? panelc_get(&job, PANELC_ROOM) - job.pen : job.pen);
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
  return (panelc_get(job, PANELC_ALIGN) ? panelc_get(job, PANELC_MAX) - y : x - job->box[0]) < job->pen;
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
      const int filled = job.pen - steps * (panelc_get(&job, PANELC_ALIGN) ? job.box[3] - job.box[1] : x);
      panelc_put(&job.out, PANELC_BYTE(panelc_find(&job, PANELC_TABLE) + (filled < 0       ? 0
                                                                          : filled > steps ? steps
                                                                                           : filled)));
    }
    panelc_run(&job, PANELC_CLOSE);
  }
  return panelc_flush(&job.out);
}
