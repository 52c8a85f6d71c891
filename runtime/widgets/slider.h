// A knob on a rail that is filled up to it. It is composed, or drawn with a module's fills.
#pragma once

#include "runtime/input/events.h"

/* After the flags come words for how far the knob has moved, and for the value in steps. */
enum { PANELC_SLIDER_OFFSET = 1, PANELC_SLIDER_STEP = 3, PANELC_SLIDER_STATE = 5 };

/* Its words. PANELC_ALIGN is 1 if it is upright. */
enum {
  PANELC_SLIDER_KNOB = PANELC_PEN_X,   /* its length */
  PANELC_SLIDER_TRAVEL = PANELC_ROOM,  /* the offset at the largest value */
  PANELC_SLIDER_STEPS = PANELC_MAX,    /* the last of them */
  PANELC_SLIDER_FILLED = PANELC_PEN_Y, /* the rail's thickness before the knob... */
  PANELC_SLIDER_EMPTY = PANELC_STRIDE  /* ...and after it */
};

/* PANELC_TABLE starts with these words, of which the last four are offsets from there. */
enum {
  PANELC_SLIDER_FILLED_INK,
  PANELC_SLIDER_EMPTY_INK = 2,
  PANELC_SLIDER_KNOB_SHAPE = 4, /* composed, a bitmap; otherwise PANELC_COUNT areas of four words */
  PANELC_SLIDER_FILLED_FILL,
  PANELC_SLIDER_EMPTY_FILL,
  PANELC_SLIDER_KNOB_FILL,
  PANELC_SLIDER_WORDS
};

/* A stretch of its length, counted from the end of the least value. A `thickness` of 0 is all of it. */
static inline void panelc_slider_stretch(panelc_box* box, const uint8_t* data, int from, int to,
                                         int thickness) {
  panelc_area(box, data);
  if (panelc_low(data, PANELC_ALIGN)) {
    box->top = (int16_t)(box->bottom - to);
    box->bottom = (int16_t)(box->bottom - from);
    if (!thickness) return;
    box->left = (int16_t)(box->left + (box->right - box->left - thickness) / 2);
    box->right = (int16_t)(box->left + thickness);
  } else {
    box->right = (int16_t)(box->left + to);
    box->left = (int16_t)(box->left + from);
    if (!thickness) return;
    box->top = (int16_t)(box->top + (box->bottom - box->top - thickness) / 2);
    box->bottom = (int16_t)(box->top + thickness);
  }
}

static inline void panelc_slider_knob(panelc_box* box, const uint8_t* data, int16_t offset) {
  panelc_slider_stretch(box, data, offset, offset + panelc_at(data, PANELC_SLIDER_KNOB), 0);
}

/* The rail runs between the middles of the knob at its two ends. `word` says which part is wanted. */
static inline void panelc_slider_rail(panelc_box* box, const uint8_t* data, int16_t offset, uint8_t word) {
  const int half = panelc_at(data, PANELC_SLIDER_KNOB) / 2;
  const uint8_t is_filled = word == PANELC_SLIDER_FILLED;
  panelc_slider_stretch(box, data, half + (is_filled ? 0 : offset),
                        half + (is_filled ? offset : panelc_at(data, PANELC_SLIDER_TRAVEL)),
                        panelc_at(data, word));
}

static inline void panelc_draw_slider(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  const uint8_t* table = panelc_section(data, PANELC_TABLE);
  const int16_t offset = (int16_t)panelc_recall(state + PANELC_SLIDER_OFFSET);
  panelc_box box;
  panelc_area(&box, data);
  if (!panelc_clip(&box, &canvas->tile)) return;
  panelc_slider_rail(&box, data, offset, PANELC_SLIDER_FILLED);
  canvas->ink = table + 2 * PANELC_SLIDER_FILLED_INK;
  panelc_fill(canvas, &box, 255);
  panelc_slider_rail(&box, data, offset, PANELC_SLIDER_EMPTY);
  canvas->ink = table + 2 * PANELC_SLIDER_EMPTY_INK;
  panelc_fill(canvas, &box, 255);
  panelc_slider_knob(&box, data, offset);
  panelc_draw_bitmap(canvas, data, panelc_section(table, PANELC_SLIDER_KNOB_SHAPE), &box, &canvas->tile);
}

/* Remembers the step that is nearest to a value. Returns whether anything must be drawn, and `part` is that.
 */
static inline uint8_t panelc_slider_move(panelc_box* part, const uint8_t* data, uint8_t* state, int32_t value,
                                         int32_t min, int32_t step) {
  const uint16_t steps = (uint16_t)panelc_at(data, PANELC_SLIDER_STEPS);
  const int32_t max = min + step * steps;
  const uint16_t index = (uint16_t)(((value < min   ? min
                                      : value > max ? max
                                                    : value) -
                                     min + step / 2) /
                                    step);
  const int16_t before = (int16_t)panelc_recall(state + PANELC_SLIDER_OFFSET);
  const int16_t now = (int16_t)(((int32_t)index * panelc_at(data, PANELC_SLIDER_TRAVEL) + steps / 2) / steps);
  panelc_remember(state + PANELC_SLIDER_STEP, index);
  panelc_remember(state + PANELC_SLIDER_OFFSET, (uint16_t)now);
  if (!(state[0] & PANELC_SURE)) {
    panelc_area(part, data);
    return 1;
  }
  panelc_slider_stretch(part, data, now < before ? now : before,
                        (now < before ? before : now) + panelc_at(data, PANELC_SLIDER_KNOB), 0);
  return now != before;
}

static inline panelc_status panelc_slider_composed(const panelc_io* io, panelc_repainter repaint,
                                                   const uint8_t* data, uint8_t* state, int32_t value,
                                                   int32_t min, int32_t step) {
  panelc_box part;
  if (!panelc_slider_move(&part, data, state, value, min, step)) return PANELC_OK;
  return panelc_settle(state, repaint(io, &part));
}

/* Fills what `box` has of `within`, with one of the table's templates. */
static inline void panelc_slider_fill(panelc_job* job, uint8_t word, panelc_box* box,
                                      const panelc_box* within) {
  if (!panelc_clip(box, within)) return;
  job->box[0] = box->left;
  job->box[1] = box->top;
  job->box[2] = (int16_t)(box->right - 1);
  job->box[3] = (int16_t)(box->bottom - 1);
  panelc_play_template(&job->out, panelc_section(panelc_find(job, PANELC_TABLE), word), job->box);
}

/* PANELC_ERASE puts back any part of a plain backdrop. If PANELC_PADDED is set, it puts back all of another.
 */
static inline panelc_status panelc_slider_fills(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                int32_t value, int32_t min, int32_t step) {
  const uint8_t* shape = panelc_section(panelc_section(data, PANELC_TABLE), PANELC_SLIDER_KNOB_SHAPE);
  panelc_job job;
  panelc_box part;
  panelc_box knob;
  panelc_box box;
  int16_t offset;
  int16_t left;
  if (!panelc_slider_move(&part, data, state, value, min, step)) return PANELC_OK;
  offset = (int16_t)panelc_recall(state + PANELC_SLIDER_OFFSET);
  panelc_begin(&job, io, data);
  if (panelc_get(&job, PANELC_PADDED)) panelc_area(&part, data);
  panelc_run_over(&job, PANELC_ERASE, &part);
  panelc_slider_rail(&box, data, offset, PANELC_SLIDER_FILLED);
  panelc_slider_fill(&job, PANELC_SLIDER_FILLED_FILL, &box, &part);
  panelc_slider_rail(&box, data, offset, PANELC_SLIDER_EMPTY);
  panelc_slider_fill(&job, PANELC_SLIDER_EMPTY_FILL, &box, &part);
  panelc_slider_knob(&knob, data, offset);
  for (left = panelc_get(&job, PANELC_COUNT); left; --left, shape += 8) {
    box.left = (int16_t)(knob.left + panelc_at(shape, PANELC_X));
    box.top = (int16_t)(knob.top + panelc_at(shape, PANELC_Y));
    box.right = (int16_t)(box.left + panelc_at(shape, PANELC_WIDTH));
    box.bottom = (int16_t)(box.top + panelc_at(shape, PANELC_HEIGHT));
    panelc_slider_fill(&job, PANELC_SLIDER_KNOB_FILL, &box, &knob);
  }
  panelc_run(&job, PANELC_CLOSE);
  return panelc_settle(state, panelc_flush(&job.out));
}

/* Puts the knob's middle under the finger. `set` is the header's NAME_set_SLIDER(). */
static inline panelc_status panelc_slider_follow(const panelc_io* io,
                                                 panelc_status (*set)(const panelc_io*, int32_t),
                                                 const uint8_t* data, const uint8_t* state, int32_t min,
                                                 int32_t step, panelc_grip* grip) {
  const int16_t travel = panelc_at(data, PANELC_SLIDER_TRAVEL);
  const uint16_t before = panelc_recall(state + PANELC_SLIDER_STEP);
  panelc_event* event = grip->event;
  uint16_t index = before;
  grip->drags = 1;
  if (grip->phase != PANELC_GRIP_ENDS) {
    panelc_box area;
    int32_t along;
    panelc_area(&area, data);
    along = panelc_low(data, PANELC_ALIGN) ? area.bottom - 1 - event->y : event->x - area.left;
    along -= panelc_at(data, PANELC_SLIDER_KNOB) / 2;
    along = along < 0 ? 0 : along > travel ? travel : along;
    index = (uint16_t)((along * (uint16_t)panelc_at(data, PANELC_SLIDER_STEPS) + travel / 2) / travel);
  }
  event->value = min + step * index;
  if (index != before) event->changed = grip->area;
  /* After a failure the panel may not show what the state says. */
  return index != before || state[0] == PANELC_WAS_SET ? set(io, event->value) : PANELC_OK;
}
