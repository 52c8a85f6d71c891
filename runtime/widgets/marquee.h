// Text that scrolls to the left, and comes round again after a gap. The description's text is one bitmap, and
// one that firmware sets is a line of glyphs.
#pragma once

#include "runtime/widgets/field/field_breaks.h"

/* The words of its section PANELC_OPEN. The first four are the bitmap's box, whose bits are PANELC_CLOSE. */
enum { PANELC_MARQUEE_ADVANCE = 4, PANELC_MARQUEE_GAP, PANELC_MARQUEE_STEP };

/* After the flags, its state has the frame, whether firmware has given a text, and that line. The line's pen
 * holds its width. */
enum { PANELC_MARQUEE_HAS_TEXT = 3, PANELC_MARQUEE_LINE };

static inline uint16_t panelc_marquee_advance(const uint8_t* data, const uint8_t* state) {
  if (state[PANELC_MARQUEE_HAS_TEXT]) return panelc_recall(state + PANELC_MARQUEE_LINE + 1);
  return (uint16_t)panelc_at(panelc_section(data, PANELC_OPEN), PANELC_MARQUEE_ADVANCE);
}

/* Where this word is set, a text that fits stands still, and PANELC_ALIGN places it. */
enum { PANELC_ONLY_IF_LONG = PANELC_PADDED };

static inline uint8_t panelc_marquee_rests(const uint8_t* data, const uint8_t* state) {
  return panelc_at(data, PANELC_ONLY_IF_LONG) &&
         panelc_marquee_advance(data, state) <= (uint16_t)panelc_at(data, PANELC_WIDTH);
}

static inline uint16_t panelc_marquee_frames(const uint8_t* data, const uint8_t* state) {
  const uint8_t* own = panelc_section(data, PANELC_OPEN);
  const uint16_t step = (uint16_t)panelc_at(own, PANELC_MARQUEE_STEP);
  const uint16_t width = (uint16_t)panelc_at(data, PANELC_WIDTH);
  const uint16_t period =
      (uint16_t)(panelc_marquee_advance(data, state) + panelc_at(own, PANELC_MARQUEE_GAP));
  if (panelc_marquee_rests(data, state)) return 1;
  return (uint16_t)(((period < width ? width : period) + step - 1) / step);
}

/* How far to the right the text has moved: in round 0 as it leaves, and in round 1 as it comes again. */
static inline int16_t panelc_marquee_shift(const uint8_t* data, const uint8_t* state, uint8_t round) {
  const int16_t frames =
      (int16_t)((round ? panelc_marquee_frames(data, state) : 0) - panelc_recall(state + 1));
  if (panelc_marquee_rests(data, state)) {
    const int16_t spare =
        (int16_t)(panelc_at(data, PANELC_WIDTH) - (int16_t)panelc_marquee_advance(data, state));
    return (int16_t)(spare * panelc_low(data, PANELC_ALIGN) >> 1);
  }
  return (int16_t)(frames * panelc_at(panelc_section(data, PANELC_OPEN), PANELC_MARQUEE_STEP));
}

static inline void panelc_draw_marquee(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box area;
  uint8_t round;
  panelc_area(&area, data);
  if (!panelc_clip(&area, &canvas->tile)) return;
  for (round = 0; round + panelc_marquee_rests(data, state) < 2; ++round) {
    const int16_t shift = panelc_marquee_shift(data, state, round);
    panelc_box box;
    panelc_area(&box, panelc_section(data, PANELC_OPEN));
    box.left = (int16_t)(box.left + shift);
    box.right = (int16_t)(box.right + shift);
    panelc_draw_bitmap(canvas, data, panelc_section(data, PANELC_CLOSE), &box, &area);
  }
}

/* For a marquee that can take a text from firmware. */
static inline void panelc_draw_live_marquee(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box area;
  uint8_t round;
  if (!state[PANELC_MARQUEE_HAS_TEXT]) {
    panelc_draw_marquee(canvas, data, state);
    return;
  }
  panelc_area(&area, data);
  if (!panelc_clip(&area, &canvas->tile)) return;
  for (round = 0; round + panelc_marquee_rests(data, state) < 2; ++round) {
    panelc_line line;
    panelc_kept_line(&line, data, state + PANELC_MARQUEE_LINE);
    line.pen = (int16_t)(panelc_at(data, PANELC_PEN_X) + panelc_marquee_shift(data, state, round));
    panelc_draw_line(canvas, &line, &area);
  }
}

static inline panelc_status panelc_marquee_frame(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state, unsigned index) {
  panelc_box area;
  if (index >= panelc_marquee_frames(data, state)) return PANELC_BAD_ARGUMENT;
  if ((state[0] & PANELC_SURE) && panelc_recall(state + 1) == index) return PANELC_OK;
  panelc_remember(state + 1, (uint16_t)index);
  panelc_area(&area, data);
  return panelc_settle(state, repaint(io, &area));
}

/* A new text starts at frame 0. The same one again goes on scrolling. */
static inline panelc_status panelc_marquee_text(const panelc_io* io, panelc_repainter repaint,
                                                const uint8_t* data, uint8_t* state, const char* utf8,
                                                uint8_t* glyphs) {
  uint8_t* kept = state + PANELC_MARQUEE_LINE;
  panelc_line line;
  panelc_line rest;
  uint16_t bytes;
  uint8_t is_same;
  line.data = data;
  panelc_set_text(&line, utf8, glyphs);
  if (line.is_full) {
    /* Again, so as not to end within a number. */
    panelc_clear_text(&line);
    panelc_append_fitting(&line, utf8, panelc_low(data, PANELC_MAX), 0);
  }
  line.pen = 0;
  for (rest = line; rest.length;) panelc_drop_glyph(&rest);
  line.pen = rest.pen;
  is_same = state[PANELC_MARQUEE_HAS_TEXT] && kept[0] == line.length;
  for (bytes = (uint16_t)(rest.glyphs - glyphs); is_same && bytes--;) {
    is_same = kept[PANELC_LINE_HEAD + bytes] == glyphs[bytes];
  }
  if (!is_same) {
    panelc_swap_line(&line, kept);
    panelc_remember(state + 1, 0);
    state[0] = 0;
    state[PANELC_MARQUEE_HAS_TEXT] = 1;
  }
  return panelc_marquee_frame(io, repaint, data, state, panelc_recall(state + 1));
}
