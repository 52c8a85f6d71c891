// A cursor on one digit of a number. The table has each digit a second time, with the cursor on it, so that
// moving the cursor is a change of text like any other. Two kinds of display cannot hold such glyphs, and
// have a function each at the end.
#pragma once

#include "runtime/widgets/field/field_commands.h"
#include "runtime/widgets/field/field_composed.h"
#include "runtime/widgets/field/field_format.h"

/* The state of a field with a cursor ends with two bytes. The first counts digits from the right, from 1, or
 * is 0. The second is one more than the digit that a custom character is known to hold. */
enum { PANELC_CURSOR_PLACE, PANELC_CURSOR_LOADED, PANELC_CURSOR_STATE };

/* Two indexes for each digit: without the cursor, and with it. PANELC_CURSOR_MORE bytes on, there follows
 * what the two kinds of display need. */
enum { PANELC_CURSOR_MORE = 20 };

static inline const uint8_t* panelc_cursor_table(const uint8_t* data) {
  return panelc_format(data) + 2 * PANELC_FORMAT_WORDS + panelc_format_byte(data, PANELC_FORMAT_LEFT) +
         panelc_format_byte(data, PANELC_FORMAT_RIGHT);
}

/* The digit that has the cursor. */
typedef struct {
  uint8_t at;    /* in the line */
  uint8_t digit; /* 10 if there is none */
} panelc_marked;

/* Puts the cursor on its digit of a line that has its affixes, and takes it off any other. */
static inline panelc_marked panelc_mark_digit(panelc_line* line, const uint8_t* cursor) {
  const uint8_t* table = panelc_cursor_table(line->data);
  const uint8_t first = panelc_format_byte(line->data, PANELC_FORMAT_LEFT);
  uint8_t at =
      (uint8_t)(line->length ? line->length - panelc_format_byte(line->data, PANELC_FORMAT_RIGHT) : 0);
  uint8_t place = 0;
  panelc_marked marked = {0, 10};
  while (at-- > first) {
    uint8_t pair = 0;
    while (pair < PANELC_CURSOR_MORE && PANELC_BYTE(table + pair) != line->glyphs[at]) ++pair;
    if (pair == PANELC_CURSOR_MORE) continue;
    pair &= 0xFE;
    if (++place == cursor[PANELC_CURSOR_PLACE]) {
      marked.at = at;
      marked.digit = pair++ / 2;
    }
    line->glyphs[at] = PANELC_BYTE(table + pair);
  }
  return marked;
}

/* Notes where the cursor is to be, and makes `line` a copy of the one that shows. Returns whether it moves.
 */
static inline uint8_t panelc_place_cursor(panelc_line* line, uint8_t* glyphs, uint8_t* state, uint8_t* cursor,
                                          int digit) {
  const uint8_t before = cursor[PANELC_CURSOR_PLACE];
  uint8_t i;
  cursor[PANELC_CURSOR_PLACE] = (uint8_t)(digit >= 0 && digit < 255 ? digit + 1 : 0);
  panelc_kept_line(line, line->data, state + 1);
  for (i = 0; i < line->length; ++i) glyphs[i] = line->glyphs[i];
  line->glyphs = glyphs;
  return cursor[PANELC_CURSOR_PLACE] != before;
}

/* On a character display the ten digits with a cursor share one custom character. After the table comes a
 * word for each: the offset of the commands that load it. */
static inline panelc_status panelc_line_with_custom_digit(const panelc_io* io, panelc_repainter repaint,
                                                          const uint8_t* data, uint8_t* state,
                                                          panelc_line* line, uint8_t status,
                                                          uint8_t* cursor) {
  const uint8_t* loads = panelc_cursor_table(data) + PANELC_CURSOR_MORE;
  const uint8_t digit = panelc_mark_digit(line, cursor).digit;
  panelc_status sent;
  panelc_job job;
  if (!(state[0] & PANELC_SURE)) cursor[PANELC_CURSOR_LOADED] = 0;
  sent = panelc_line_composed(io, repaint, data, state, line, PANELC_OK);
  if (sent == PANELC_OK && digit < 10 && cursor[PANELC_CURSOR_LOADED] != digit + 1) {
    panelc_begin(&job, io, data);
    panelc_play_fixed(&job.out, loads + panelc_word(loads + 2 * digit));
    cursor[PANELC_CURSOR_LOADED] = (uint8_t)(digit + 1);
    sent = panelc_settle(state, panelc_flush(&job.out));
  }
  return sent == PANELC_OK ? (panelc_status)status : sent;
}

/* In a module's own font the cursor is a fill. After the table come two words, for its top and bottom rows,
 * and its template. Any change draws the whole field. */
static inline panelc_status panelc_line_underlined(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                   panelc_line* line, uint8_t status, const uint8_t* cursor) {
  const uint8_t* more = panelc_cursor_table(data) + PANELC_CURSOR_MORE;
  const panelc_marked marked = panelc_mark_digit(line, cursor);
  panelc_line kept;
  panelc_job job;
  panelc_box part;
  uint8_t i;
  panelc_begin(&job, io, data);
  job.line = *line;
  panelc_kept_line(&kept, data, state + 1);
  if (!panelc_next_change(&part, line, &kept) && (state[0] & PANELC_SURE)) return (panelc_status)status;
  state[0] = 0;
  panelc_send_changed_codes(&job, state);
  if (marked.digit < 10) {
    panelc_kept_line(&kept, data, state + 1);
    for (i = 0; i < marked.at; ++i) panelc_drop_glyph(&kept);
    job.box[0] = kept.pen;
    panelc_drop_glyph(&kept);
    job.box[1] = panelc_at(more, 0);
    job.box[2] = (int16_t)(kept.pen - 1);
    job.box[3] = panelc_at(more, 1);
    panelc_play_template(&job.out, more + 4, job.box);
    panelc_settle(state, panelc_flush(&job.out));
  }
  return panelc_end_field(&job, status);
}
