// A list that is composed with all else that lies there.
#pragma once

#include "runtime/widgets/list/list_state.h"

/* The table's glyphs lie in the first slot. This moves a box of theirs to another. */
static inline void panelc_list_lower(panelc_box* box, int16_t drop) {
  box->top = (int16_t)(box->top + drop);
  box->bottom = (int16_t)(box->bottom + drop);
}

/* Without a paint, it takes the list's own ink, or its look's. */
static inline void panelc_list_fill(panelc_canvas* canvas, const uint8_t* data, uint8_t word,
                                    const panelc_box* box, uint8_t alpha) {
  const uint16_t paint = (uint16_t)panelc_list_word(data, word);
  panelc_take_ink(canvas, data);
  if (paint) canvas->ink = data + paint;
  panelc_fill(canvas, box, alpha);
}

static inline void panelc_list_draw_cell(panelc_canvas* canvas, const uint8_t* data, uint8_t* kept,
                                         uint8_t slot, const uint8_t* column) {
  const uint8_t* tint = canvas->tint;
  const uint16_t paint = panelc_list_ink(data, kept, column);
  const int16_t drop = panelc_list_drop(data, slot);
  panelc_box cell;
  panelc_line line;
  panelc_list_cell_box(&cell, data, slot, column);
  if (!panelc_clip(&cell, &canvas->tile)) return;
  if (paint) canvas->tint = data + paint;
  panelc_kept_line(&line, data, kept + panelc_at(column, PANELC_COLUMN_KEPT));
  for (; line.length; panelc_drop_glyph(&line)) {
    panelc_box box;
    panelc_glyph_box(&box, &line);
    panelc_list_lower(&box, drop);
    panelc_draw_bitmap(canvas, data, panelc_glyph_bits(&line), &box, &cell);
  }
  canvas->tint = tint;
}

static inline void panelc_draw_list(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box box;
  panelc_box thumb;
  uint8_t slot;
  uint8_t place;
  for (slot = 0; slot < panelc_list_word(data, PANELC_LIST_ROWS); ++slot) {
    uint8_t* kept = panelc_list_kept(data, state, slot);
    panelc_list_row_box(&box, data, slot);
    if (!panelc_clip(&box, &canvas->tile)) continue;
    if (*kept && panelc_list_word(data, PANELC_LIST_HIGHLIGHT))
      panelc_list_fill(canvas, data, PANELC_LIST_HIGHLIGHT, &box, 255);
    for (place = 0; place < panelc_list_word(data, PANELC_LIST_COLUMNS); ++place)
      panelc_list_draw_cell(canvas, data, kept, slot, panelc_list_column(data, place));
  }
  if (!panelc_list_bar_parts(&box, &thumb, data, state)) return;
  panelc_list_fill(canvas, data, PANELC_LIST_TRACK, &box,
                   (uint8_t)panelc_list_word(data, PANELC_LIST_TRACK_CODE));
  panelc_list_fill(canvas, data, PANELC_LIST_THUMB, &thumb,
                   (uint8_t)panelc_list_word(data, PANELC_LIST_THUMB_CODE));
}

/* After a failure it sends no more, but still keeps all the rows. */
static inline panelc_status panelc_list_composed(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state,
                                                 const panelc_list_call* call) {
  const uint8_t is_sure = state[0] & PANELC_SURE;
  panelc_status status = PANELC_OK;
  panelc_box box;
  uint8_t slot;
  uint8_t place;
  if (call->count && !call->row) return PANELC_BAD_ARGUMENT;
  panelc_list_scroll(data, state, call);
  for (slot = 0; slot < panelc_list_word(data, PANELC_LIST_ROWS); ++slot) {
    const uint8_t has_new_look = panelc_list_take_look(data, state, call, slot);
    for (place = 0; place < panelc_list_word(data, PANELC_LIST_COLUMNS); ++place) {
      panelc_line before;
      panelc_line now;
      panelc_list_take_cell(&before, &now, data, state, call, slot, place);
      while (is_sure && !has_new_look && status == PANELC_OK && panelc_next_change(&box, &before, &now)) {
        panelc_box cell;
        panelc_list_cell_box(&cell, data, slot, panelc_list_column(data, place));
        panelc_list_lower(&box, panelc_list_drop(data, slot));
        if (panelc_clip(&box, &cell)) status = repaint(io, &box);
      }
    }
    panelc_list_row_box(&box, data, slot);
    if (is_sure && has_new_look && status == PANELC_OK) status = repaint(io, &box);
  }
  panelc_list_bar_box(&box, data);
  if (!is_sure) panelc_area(&box, data);
  if ((panelc_list_take_thumb(data, state, call->count) || !is_sure) && status == PANELC_OK)
    status = repaint(io, &box);
  return panelc_settle(state, status);
}
