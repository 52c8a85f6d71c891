// A field of several rows. Each is a kept line (text/glyphs.h), straight after the one before, so together
// they take no more RAM than the text. The data's pen and glyphs are those of the first row.
#pragma once

#include "runtime/widgets/field/field_breaks.h"
#include "runtime/widgets/field/field_commands.h"
#include "runtime/widgets/field/field_composed.h"

static inline uint8_t panelc_row_count(const uint8_t* data) {
  return panelc_format_byte(data, PANELC_FORMAT_ROWS);
}

static inline int16_t panelc_row_offset(const uint8_t* data, uint8_t row) {
  return (int16_t)(row * panelc_at(panelc_format(data), PANELC_FORMAT_PITCH));
}

/* Reads a row, and returns the next. */
static inline uint8_t* panelc_kept_row(panelc_line* line, const uint8_t* data, uint8_t* kept) {
  panelc_kept_line(line, data, kept);
  return line->glyphs + line->length * panelc_index_size(data);
}

/* Gives a box the top and the bottom of a row. */
static inline void panelc_span_row(panelc_box* box, const uint8_t* data, uint8_t row) {
  box->top = (int16_t)(panelc_at(panelc_format(data), PANELC_FORMAT_ROW_TOP) + panelc_row_offset(data, row));
  box->bottom = (int16_t)(box->top + panelc_at(panelc_format(data), PANELC_FORMAT_ROW_HEIGHT));
}

/* Moves a box from panelc_glyph_box() down to its row. */
static inline void panelc_move_to_row(panelc_box* box, const uint8_t* data, uint8_t row) {
  if (panelc_has_bitmaps(data)) {
    box->top = (int16_t)(box->top + panelc_row_offset(data, row));
    box->bottom = (int16_t)(box->bottom + panelc_row_offset(data, row));
  } else {
    panelc_span_row(box, data, row);
  }
}

/* Keeps the text's rows in the state, and leaves those that were there in `rows`. */
static inline void panelc_swap_rows(const uint8_t* data, uint8_t* state, const char* utf8, uint8_t* rows) {
  const uint8_t count = panelc_row_count(data);
  const uint8_t size = panelc_index_size(data);
  const uint16_t bytes = (uint16_t)(count * PANELC_LINE_HEAD + panelc_low(data, PANELC_MAX) * size);
  const char none = 0;
  panelc_line line;
  uint16_t i;
  uint8_t row;
  if (!utf8) utf8 = &none;
  for (i = 0; i < bytes; ++i) rows[i] = state[1 + i];
  line.data = data;
  line.glyphs = state + 1;
  line.length = 0;
  for (row = 1; row <= count; ++row) {
    const uint8_t start = line.length;
    uint8_t* head = line.glyphs + start * size;
    line.glyphs += PANELC_LINE_HEAD;
    utf8 = panelc_append_row(&line, utf8, row == count);
    head[0] = (uint8_t)(line.length - start);
    panelc_remember(head + 1, (uint16_t)line.pen);
  }
}

static inline void panelc_draw_rows(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  uint8_t* kept = state + 1;
  panelc_box area;
  uint8_t row;
  panelc_area(&area, data);
  if (!panelc_clip(&area, &canvas->tile)) return;
  if (panelc_at(data, PANELC_PADDED) && (state[0] & PANELC_WAS_SET)) panelc_fill(canvas, &area, ' ');
  for (row = 0; row < panelc_row_count(data); ++row) {
    panelc_line line;
    panelc_box box = area;
    kept = panelc_kept_row(&line, data, kept);
    panelc_span_row(&box, data, row);
    if (!panelc_clip(&box, &area)) continue;
    for (; line.length; panelc_drop_glyph(&line)) {
      panelc_glyph_box(&box, &line);
      panelc_move_to_row(&box, data, row);
      panelc_draw_bitmap(canvas, data, panelc_glyph_bits(&line), &box, &area);
    }
  }
}

/* `rows` is as long as the state. */
static inline panelc_status panelc_rows_composed(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state, const char* utf8,
                                                 uint8_t* rows) {
  const uint8_t is_sure = panelc_is_field_sure(data, state);
  uint8_t* kept = state + 1;
  panelc_box part;
  uint8_t row;
  panelc_swap_rows(data, state, utf8, rows);
  state[0] = PANELC_WAS_SET;
  panelc_area(&part, data);
  if (!is_sure) return panelc_settle(state, repaint(io, &part));
  for (row = 0; row < panelc_row_count(data); ++row) {
    panelc_line before;
    panelc_line now;
    rows = panelc_kept_row(&before, data, rows);
    kept = panelc_kept_row(&now, data, kept);
    while (panelc_next_change(&part, &before, &now)) {
      panelc_status sent;
      panelc_move_to_row(&part, data, row);
      sent = panelc_repaint_within(io, repaint, data, &part);
      if (sent != PANELC_OK) return sent;
    }
  }
  return panelc_settle(state, PANELC_OK);
}

/* The same for a font that the module holds. PANELC_DEPTH is as for panelc_send_changed_codes(). */
static inline panelc_status panelc_rows_recoded(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                const char* utf8, uint8_t* rows) {
  const int16_t baseline = panelc_at(data, PANELC_PEN_Y);
  uint8_t is_whole = !(state[0] & PANELC_SURE);
  uint8_t* kept = state + 1;
  panelc_job job;
  panelc_line now;
  panelc_box area;
  uint8_t row;
  panelc_begin(&job, io, data);
  panelc_swap_rows(data, state, utf8, rows);
  panelc_area(&area, data);
  for (row = 0; row < panelc_row_count(data); ++row) {
    panelc_line rest;
    panelc_box part;
    rows = panelc_kept_row(&job.line, data, rows);
    kept = panelc_kept_row(&now, data, kept);
    rest = now;
    while (!is_whole && panelc_next_change(&part, &job.line, &rest)) {
      is_whole = !panelc_get(&job, PANELC_DEPTH);
      panelc_move_to_row(&part, data, row);
      if (is_whole || !panelc_clip(&part, &area)) continue;
      panelc_run_over(&job, PANELC_ERASE, &part);
      panelc_send_part(&job, &part, now, (int16_t)(baseline + panelc_row_offset(data, row)));
    }
  }
  if (is_whole) panelc_run_over(&job, PANELC_ERASE, &area);
  for (kept = state + 1, row = 0; is_whole && row < panelc_row_count(data); ++row) {
    kept = panelc_kept_row(&now, data, kept);
    panelc_send_part(&job, &area, now, (int16_t)(baseline + panelc_row_offset(data, row)));
  }
  return panelc_settle(state, panelc_flush(&job.out));
}
