// A list in a module's own fonts and fills.
#pragma once

#include "runtime/widgets/list/list_state.h"

typedef struct {
  panelc_job job;
  uint16_t ink; /* the paint that the module holds, or 0 */
  uint8_t has_font;
} panelc_list_job;

static inline void panelc_list_play(panelc_list_job* list, uint16_t offset) {
  panelc_play_template(&list->job.out, list->job.line.data + offset, list->job.box);
}

static inline void panelc_list_play_over(panelc_list_job* list, uint8_t word, const panelc_box* box) {
  list->job.box[0] = box->left;
  list->job.box[1] = box->top;
  list->job.box[2] = (int16_t)(box->right - 1);
  list->job.box[3] = (int16_t)(box->bottom - 1);
  list->ink = 0;
  panelc_list_play(list, (uint16_t)panelc_list_word(list->job.line.data, word));
}

static inline void panelc_list_erase(panelc_list_job* list, const uint8_t* kept, const panelc_box* box) {
  const uint8_t is_lit = *kept && panelc_list_word(list->job.line.data, PANELC_LIST_HIGHLIGHT);
  panelc_list_play_over(list, is_lit ? PANELC_LIST_HIGHLIGHT : PANELC_LIST_PAPER, box);
}

/* Sets the text of the columns that have a bit in `places`. */
static inline void panelc_list_write_row(panelc_list_job* list, uint8_t* kept, uint8_t slot, uint8_t places) {
  const uint8_t* data = list->job.line.data;
  uint8_t place;
  for (place = 0; place < panelc_list_word(data, PANELC_LIST_COLUMNS); ++place) {
    const uint8_t* column = panelc_list_column(data, place);
    const uint16_t ink = panelc_list_ink(data, kept, column);
    panelc_line line;
    panelc_kept_line(&line, data, kept + panelc_at(column, PANELC_COLUMN_KEPT));
    if (!line.length || !(places >> place & 1)) continue;
    if (!list->has_font) panelc_list_play(list, (uint16_t)panelc_list_word(data, PANELC_LIST_FONT));
    if (list->ink != ink) panelc_list_play(list, ink);
    list->has_font = 1;
    list->ink = ink;
    list->job.box[0] = line.pen;
    list->job.box[1] = (int16_t)(panelc_at(data, PANELC_PEN_Y) + panelc_list_drop(data, slot));
    list->job.box[2] = line.length;
    panelc_list_play(list, (uint16_t)panelc_list_word(data, PANELC_LIST_TEXT));
    for (; line.length; panelc_drop_glyph(&line))
      panelc_put(&list->job.out, PANELC_BYTE(panelc_first_glyph(&line) + PANELC_CODE));
    panelc_list_play(list, (uint16_t)panelc_at(column, PANELC_COLUMN_TEXT_END));
  }
}

static inline void panelc_list_write_bar(panelc_list_job* list, const uint8_t* state) {
  panelc_box track;
  panelc_box thumb;
  if (!panelc_list_bar_parts(&track, &thumb, list->job.line.data, state)) return;
  panelc_list_play_over(list, PANELC_LIST_TRACK, &track);
  panelc_list_play_over(list, PANELC_LIST_THUMB, &thumb);
}

static inline void panelc_list_write_all(panelc_list_job* list, uint8_t* state) {
  const uint8_t* data = list->job.line.data;
  panelc_box box;
  uint8_t slot;
  /* A swap that failed half way has left its draw mode, which choosing the font ends. */
  if (panelc_list_word(data, PANELC_LIST_SWAP))
    panelc_list_play(list, (uint16_t)panelc_list_word(data, PANELC_LIST_FONT));
  panelc_area(&box, data);
  panelc_run_over(&list->job, PANELC_ERASE, &box);
  for (slot = 0; slot < panelc_list_word(data, PANELC_LIST_ROWS); ++slot) {
    uint8_t* kept = panelc_list_kept(data, state, slot);
    panelc_list_row_box(&box, data, slot);
    if (*kept && panelc_list_word(data, PANELC_LIST_HIGHLIGHT)) panelc_list_erase(list, kept, &box);
    panelc_list_write_row(list, kept, slot, 0xFF);
  }
  panelc_list_write_bar(list, state);
}

/* Keeps the texts of a slot, and returns a bit for each column that has changed. A module's font has fewer
 * than 256 glyphs, so an index is a byte. */
static inline uint8_t panelc_list_take_row(const uint8_t* data, uint8_t* state, const panelc_list_call* call,
                                           uint8_t slot) {
  uint8_t places = 0;
  uint8_t place;
  for (place = 0; place < panelc_list_word(data, PANELC_LIST_COLUMNS); ++place) {
    panelc_line before;
    panelc_line now;
    uint8_t same = 0;
    panelc_list_take_cell(&before, &now, data, state, call, slot, place);
    while (same < now.length && same < before.length && now.glyphs[same] == before.glyphs[same]) ++same;
    if (same != now.length || same != before.length) places = (uint8_t)(places | 1 << place);
  }
  return places;
}

static inline void panelc_list_rewrite_row(panelc_list_job* list, uint8_t* kept, uint8_t slot, uint8_t places,
                                           uint8_t has_new_look) {
  const uint8_t* data = list->job.line.data;
  panelc_box box;
  uint8_t place;
  panelc_list_row_box(&box, data, slot);
  if (has_new_look && (places > 1 || !panelc_list_word(data, PANELC_LIST_SWAP))) {
    panelc_list_erase(list, kept, &box);
    panelc_list_write_row(list, kept, slot, 0xFF);
    return;
  }
  if (has_new_look) panelc_list_play_over(list, PANELC_LIST_SWAP, &box);
  for (place = 0; places >> place; ++place) {
    if (!(places >> place & 1)) continue;
    panelc_list_cell_box(&box, data, slot, panelc_list_column(data, place));
    panelc_list_erase(list, kept, &box);
  }
  panelc_list_write_row(list, kept, slot, places);
}

static inline void panelc_list_begin(panelc_list_job* list, const panelc_io* io, const uint8_t* data) {
  panelc_begin(&list->job, io, data);
  list->ink = 0;
  list->has_font = 0;
}

/* When a popup over it has closed. */
static inline panelc_status panelc_list_redraw(const panelc_io* io, const uint8_t* data, uint8_t* state) {
  panelc_list_job list;
  if (!(state[0] & PANELC_WAS_SET)) return PANELC_OK;
  panelc_list_begin(&list, io, data);
  panelc_list_write_all(&list, state);
  panelc_run(&list.job, PANELC_CLOSE);
  return panelc_settle(state, panelc_flush(&list.job.out));
}

/* A patterned backdrop can only be put back whole, so there any change draws the whole list. */
static inline panelc_status panelc_list_coded(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                              const panelc_list_call* call) {
  const uint8_t is_sure = state[0] & PANELC_SURE;
  const uint8_t goes_by_rows = is_sure && panelc_list_word(data, PANELC_LIST_PAPER);
  uint8_t has_changed = !is_sure;
  panelc_list_job list;
  uint8_t slot;
  if (call->count && !call->row) return PANELC_BAD_ARGUMENT;
  panelc_list_begin(&list, io, data);
  panelc_list_scroll(data, state, call);
  for (slot = 0; slot < panelc_list_word(data, PANELC_LIST_ROWS); ++slot) {
    const uint8_t has_new_look = panelc_list_take_look(data, state, call, slot);
    const uint8_t places = panelc_list_take_row(data, state, call, slot);
    if (!has_new_look && !places) continue;
    has_changed = 1;
    if (goes_by_rows)
      panelc_list_rewrite_row(&list, panelc_list_kept(data, state, slot), slot, places, has_new_look);
  }
  if (panelc_list_take_thumb(data, state, call->count)) {
    has_changed = 1;
    if (goes_by_rows) {
      panelc_box bar;
      panelc_list_bar_box(&bar, data);
      panelc_list_play_over(&list, PANELC_LIST_PAPER, &bar);
      panelc_list_write_bar(&list, state);
    }
  }
  if (has_changed && !goes_by_rows) panelc_list_write_all(&list, state);
  if (has_changed) panelc_run(&list.job, PANELC_CLOSE);
  return panelc_settle(state, panelc_flush(&list.job.out));
}
