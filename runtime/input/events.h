// Turns the points of a touch panel into events. A finger takes hold of the area that it comes down on, and
// of no other until it has been lifted.
#pragma once

#include "runtime/panelc.h"

/* ---- Input. ---- */

/* What one call of NAME_poll() or NAME_touch() has found. The first four are each a NAME_TOUCH_X, or 0. */
typedef struct {
  uint16_t pressed;
  uint16_t released; /* once for each press, however it ends */
  uint16_t clicked;  /* released by lifting the finger from it */
  uint16_t changed;  /* a slider, which now has `value` */
  int32_t value;
  uint16_t which; /* of several areas of that name on the screen, from 0 */
  int16_t x;      /* of the finger, or where it last was */
  int16_t y;
  uint8_t is_touched; /* anywhere, even on a sleeping panel */
  uint8_t key;        /* of a keypad, from 1; or 0 */
} panelc_event;

enum { PANELC_GRIP_BEGINS, PANELC_GRIP_GOES_ON, PANELC_GRIP_ENDS };

/* A finger on one area. A widget there may set the last two. */
typedef struct {
  panelc_event* event;
  uint16_t area;
  uint8_t phase;
  uint8_t is_refused;
  uint8_t drags; /* it keeps the finger even beyond its edges, and has no click */
} panelc_grip;

/* What is kept from one call to the next. */
typedef struct {
  uint16_t screen;
  uint16_t held;
  uint16_t which;
  int16_t x;
  int16_t y;
  int16_t anchor_x; /* a point that has to stay on the held area */
  int16_t anchor_y;
  uint8_t is_down;
  uint8_t drags;
} panelc_finger;

/* A header has one of each. The second tells the widget of a grip's area, if it has one. */
typedef uint16_t (*panelc_finder)(int x, int y, uint16_t* which);
typedef panelc_status (*panelc_follower)(const panelc_io* io, panelc_grip* grip);

static inline void panelc_no_event(panelc_event* event) {
  panelc_forget((uint8_t*)event, sizeof *event);
}

static inline int16_t panelc_coordinate(int value) {
  return (int16_t)(value < -30000 ? -30000 : value > 30000 ? 30000 : value);
}

/* On a screen that has no widget of its name, an area is a plain one. */
static inline panelc_status panelc_tell(const panelc_io* io, panelc_follower follow, panelc_grip* grip) {
  const panelc_status status = follow(io, grip);
  return status == PANELC_NOT_SHOWN ? PANELC_OK : status;
}

static inline panelc_status panelc_begin_grip(const panelc_io* io, panelc_finger* finger, panelc_finder find,
                                              panelc_follower follow, panelc_grip* grip) {
  panelc_status status;
  grip->area = find(finger->x, finger->y, &grip->event->which);
  if (!grip->area) return PANELC_OK;
  grip->phase = PANELC_GRIP_BEGINS;
  status = panelc_tell(io, follow, grip);
  if (grip->is_refused) return status;
  grip->event->pressed = finger->held = grip->area;
  finger->which = grip->event->which;
  finger->anchor_x = finger->x;
  finger->anchor_y = finger->y;
  finger->drags = grip->drags;
  return status;
}

static inline panelc_status panelc_keep_grip(const panelc_io* io, panelc_finger* finger, panelc_finder find,
                                             panelc_follower follow, panelc_grip* grip, uint8_t is_cut_off) {
  uint16_t which = 0;
  uint8_t is_on_it;
  panelc_status status;
  if (!finger->drags) {
    finger->anchor_x = finger->x;
    finger->anchor_y = finger->y;
  }
  is_on_it = !is_cut_off && find(finger->anchor_x, finger->anchor_y, &which) == finger->held &&
             which == finger->which;
  grip->area = finger->held;
  grip->event->which = finger->which;
  grip->phase = is_on_it && finger->is_down ? PANELC_GRIP_GOES_ON : PANELC_GRIP_ENDS;
  status = panelc_tell(io, follow, grip);
  if (grip->phase == PANELC_GRIP_GOES_ON && !grip->is_refused) return status;
  grip->event->released = finger->held;
  if (is_on_it && !grip->is_refused && !finger->drags) grip->event->clicked = finger->held;
  finger->held = 0;
  return status;
}

/* Notes a point. A lifted finger has none, and touch controllers give noise for it. */
static inline void panelc_note_point(panelc_finger* finger, int x, int y, int is_down, panelc_event* event) {
  panelc_no_event(event);
  if (is_down) {
    finger->x = panelc_coordinate(x);
    finger->y = panelc_coordinate(y);
  }
  event->x = finger->x;
  event->y = finger->y;
  event->is_touched = is_down != 0;
}

/* Follows the point in `event`. `is_fresh` says that a screen was shown since the last one, or that the panel
 * sleeps. A finger may have come down unseen then, so nothing is pressed until the panel has been untouched.
 */
static inline panelc_status panelc_follow_finger(const panelc_io* io, panelc_finger* finger, uint16_t screen,
                                                 uint8_t is_fresh, panelc_finder find, panelc_follower follow,
                                                 panelc_event* event) {
  const uint8_t is_cut_off = is_fresh || screen != finger->screen;
  const uint8_t comes_down = event->is_touched && !finger->is_down && !is_cut_off;
  panelc_grip grip;
  grip.event = event;
  grip.is_refused = grip.drags = 0;
  finger->screen = screen;
  finger->is_down = event->is_touched;
  if (finger->held) return panelc_keep_grip(io, finger, find, follow, &grip, is_cut_off);
  return comes_down ? panelc_begin_grip(io, finger, find, follow, &grip) : PANELC_OK;
}
