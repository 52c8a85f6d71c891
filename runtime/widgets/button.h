// A button is drawn as variants are. After the word for the variant, its state has a byte that says why.
#pragma once

#include "runtime/input/events.h"

/* Each is a bit of that byte, and the index of a variant. */
enum { PANELC_BUTTON_DOWN = 1, PANELC_BUTTON_DISABLED = 2 };
enum { PANELC_BUTTON_BITS = 3, PANELC_BUTTON_STATE };

/* Sets or clears one of the bits, and returns the variant that is then due. */
static inline unsigned panelc_button_variant(uint8_t* state, uint8_t bit, int is_set) {
  uint8_t* bits = state + PANELC_BUTTON_BITS;
  *bits = (uint8_t)(is_set ? *bits | bit : *bits & ~bit);
  return *bits & PANELC_BUTTON_DISABLED ? (uint8_t)PANELC_BUTTON_DISABLED : *bits;
}

/* `press` is the header's NAME_press_BUTTON(). */
static inline panelc_status panelc_button_follow(const panelc_io* io,
                                                 panelc_status (*press)(const panelc_io*, int),
                                                 const uint8_t* state, panelc_grip* grip) {
  const uint8_t bits = state[PANELC_BUTTON_BITS];
  uint8_t is_down;
  grip->is_refused = bits & PANELC_BUTTON_DISABLED;
  is_down = grip->phase != PANELC_GRIP_ENDS && !grip->is_refused;
  /* After a failure the panel may not show what the state says. */
  if (is_down == (bits & PANELC_BUTTON_DOWN) && state[0] != PANELC_WAS_SET) return PANELC_OK;
  return press(io, is_down);
}
