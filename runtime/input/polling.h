// Asks a module what its user is doing. The answer is read within the call: on a bus a module stands still
// until it is, and on a UART it would get among the answers to other calls.
//
// Answers have no frame, so one that comes late or in part would shift all that follow, and make points that
// nobody touched. After such a failure, none counts until the line is known to be in step again.
#pragma once

#include "runtime/input/events.h"

/* How long a poll waits for each byte of an answer. */
#ifndef PANELC_POLL_MS
#define PANELC_POLL_MS 60
#endif

/* What becomes of the bytes of an answer that were not read in time. */
enum { PANELC_REST_COMES_LATE, PANELC_REST_IS_DROPPED, PANELC_REST_IS_KEPT };

/* Reads until the line is silent, or has babbled for long. Returns whether anything came. */
static inline uint8_t panelc_skip_input(const panelc_io* io, uint16_t timeout_ms) {
  uint8_t count = 0;
  while (count < 64 && io->read(io->user, timeout_ms) >= 0) ++count;
  return count > 0;
}

/* `*owed` is what the last answer lacked, and is kept between calls. */
static inline panelc_status panelc_ask(const panelc_io* io, const uint8_t* request, uint8_t rest,
                                       uint8_t* owed, uint8_t* answer, uint8_t size) {
  uint8_t is_in_doubt = 0;
  panelc_status status;
  if (!io || !io->read) return PANELC_BAD_ARGUMENT;
  if (rest == PANELC_REST_COMES_LATE) is_in_doubt = panelc_skip_input(io, 0) || *owed;
  while (rest == PANELC_REST_IS_KEPT && *owed && io->read(io->user, PANELC_POLL_MS) >= 0) --*owed;
  status = panelc_play(io, request);
  if (status != PANELC_OK) return status;
  for (*owed = size; *owed; --*owed) {
    const int byte = io->read(io->user, PANELC_POLL_MS);
    if (byte < 0) return PANELC_TIMEOUT;
    *answer++ = (uint8_t)byte;
  }
  if (!is_in_doubt || !panelc_skip_input(io, PANELC_POLL_MS)) return PANELC_OK;
  *owed = size;
  return PANELC_TIMEOUT;
}

enum { PANELC_LIFTED, PANELC_TOUCHED, PANELC_NO_POINT };

/* What four bytes say. With an `untouched_from` of 0, all that is beyond the panel stands for no touch. */
static inline uint8_t panelc_judge_point(const uint8_t* answer, uint16_t width, uint16_t height,
                                         uint16_t untouched_from) {
  const uint16_t x = panelc_recall(answer);
  const uint16_t y = panelc_recall(answer + 2);
  if (x < width && y < height) return PANELC_TOUCHED;
  return x >= untouched_from && y >= untouched_from ? PANELC_LIFTED : PANELC_NO_POINT;
}
