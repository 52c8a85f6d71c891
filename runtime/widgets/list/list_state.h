// From a call of firmware's to a list's state: which rows show, their glyphs, and the thumb.
#pragma once

#include "runtime/widgets/list/list_plan.h"

/* For what follows a digit. Any one character between two digits belongs to the number, as in 1.5, 12:30 or
 * 1 000. */
static inline uint8_t panelc_list_number_goes_on(const char* at) {
  if (panelc_is_digit(*at++)) return 1;
  while (((uint8_t)*at & 0xC0) == 0x80) ++at;
  return panelc_is_digit(*at);
}

/* Appends the marker or the ellipsis. */
static inline void panelc_list_append_sign(panelc_line* line, uint8_t word, uint8_t most) {
  const uint8_t* sign = line->data + (uint16_t)panelc_list_word(line->data, word);
  uint8_t i;
  for (i = 1; i <= panelc_low(sign, 0) && line->length < most; ++i)
    panelc_append(line, (uint16_t)panelc_at(sign, i));
}

/* Takes the whole text, or as much as leaves room for the ellipsis and splits no number. A character that
 * cannot even be a '?' ends it too, or the digits on its two sides would meet. */
static inline void panelc_list_set_text(panelc_line* line, const char* utf8, uint8_t most) {
  const uint8_t* data = line->data;
  const int ellipsis_length = panelc_low(data + (uint16_t)panelc_list_word(data, PANELC_LIST_ELLIPSIS), 0);
  int16_t cut_room = line->pen;
  uint8_t cut_length = 0;
  uint8_t is_in_number = 0;
  char previous = 0;
  while (*utf8) {
    const char* at = utf8;
    const int16_t room = line->pen;
    const uint8_t length = line->length;
    uint8_t is_held;
    if (panelc_is_digit(previous)) is_in_number = panelc_list_number_goes_on(at);
    if (!is_in_number && previous != ' ' && length + ellipsis_length <= most &&
        room >= panelc_list_word(data, PANELC_LIST_ELLIPSIS_WIDTH)) {
      cut_room = room;
      cut_length = length;
    }
    previous = *at;
    is_held = panelc_append_next(line, &utf8);
    if (!line->is_full && line->length <= most && (is_held || line->length != length)) continue;
    /* Spaces at the end are no loss. */
    while (*at == ' ') ++at;
    line->pen = *at ? cut_room : room;
    line->length = *at ? cut_length : length;
    line->is_full = 0;
    if (*at) panelc_list_append_sign(line, PANELC_LIST_ELLIPSIS, most);
    return;
  }
}

/* The row that a slot shows, or the count if it is empty. */
static inline uint16_t panelc_list_index(const uint8_t* state, const panelc_list_call* call, uint8_t slot) {
  return slot < call->count ? (uint16_t)(panelc_recall(state + PANELC_LIST_FIRST) + slot) : call->count;
}

/* Keeps the new text of one column of a slot. `before` becomes the line that was kept, and `now` the new one.
 */
static inline void panelc_list_take_cell(panelc_line* before, panelc_line* now, const uint8_t* data,
                                         uint8_t* state, const panelc_list_call* call, uint8_t slot,
                                         uint8_t place) {
  const uint8_t* column = panelc_list_column(data, place);
  const uint8_t most = panelc_low(column, PANELC_COLUMN_MAX);
  const uint8_t markers = panelc_list_word(data, PANELC_LIST_MARKER) != 0;
  const uint16_t index = panelc_list_index(state, call, slot);
  uint8_t* kept = panelc_list_kept(data, state, slot) + panelc_at(column, PANELC_COLUMN_KEPT);
  before->data = data;
  before->glyphs = call->glyphs;
  panelc_clear_text(before);
  before->pen = panelc_at(column, PANELC_COLUMN_ROOM);
  if (index < call->count && place >= markers) {
    const char* utf8 = call->row(call->user, index, (uint8_t)(place - markers));
    if (utf8) panelc_list_set_text(before, utf8, most);
  } else if (index < call->count && index == call->selected) {
    panelc_list_append_sign(before, PANELC_LIST_MARKER, most);
  }
  before->pen = (int16_t)(panelc_at(column, PANELC_COLUMN_PEN) +
                          (before->pen * panelc_low(column, PANELC_COLUMN_ALIGN) >> 1));
  panelc_swap_line(before, kept);
  panelc_kept_line(now, data, kept);
}

/* Keeps whether a slot has the selected colours, and returns whether that has changed. */
static inline uint8_t panelc_list_take_look(const uint8_t* data, uint8_t* state, const panelc_list_call* call,
                                            uint8_t slot) {
  const uint16_t index = panelc_list_index(state, call, slot);
  uint8_t* kept = panelc_list_kept(data, state, slot);
  const uint8_t before = *kept;
  *kept = index < call->count && index == call->selected &&
          (panelc_list_word(data, PANELC_LIST_HIGHLIGHT) || panelc_list_word(data, PANELC_LIST_SELECTED_INK));
  return *kept != before;
}

/* Keeps the first row to show. */
static inline void panelc_list_scroll(const uint8_t* data, uint8_t* state, const panelc_list_call* call) {
  const uint16_t rows = (uint16_t)panelc_list_word(data, PANELC_LIST_ROWS);
  const uint16_t last = call->count > rows ? (uint16_t)(call->count - rows) : 0;
  const uint16_t selected = call->selected < call->count ? call->selected : 0;
  const uint16_t above = (uint16_t)((rows - 1) / 2);
  uint16_t first = panelc_recall(state + PANELC_LIST_FIRST);
  switch (panelc_list_word(data, PANELC_LIST_SCROLL)) {
    case PANELC_SCROLL_PAGE: first = (uint16_t)(selected - selected % rows); break;
    case PANELC_SCROLL_CENTER: first = selected > above ? (uint16_t)(selected - above) : 0; break;
    default:
      if (first > selected) first = selected;
      if ((uint16_t)(selected - first) >= rows) first = (uint16_t)(selected - rows + 1);
  }
  panelc_remember(state + PANELC_LIST_FIRST, first < last ? first : last);
}

/* Keeps the thumb, and returns whether it has changed. It touches an end only when no row lies beyond, unless
 * it has too few places for that. */
static inline uint8_t panelc_list_take_thumb(const uint8_t* data, uint8_t* state, uint16_t count) {
  const uint16_t rows = (uint16_t)panelc_list_word(data, PANELC_LIST_ROWS);
  const uint16_t width = (uint16_t)panelc_list_word(data, PANELC_LIST_BAR_WIDTH);
  uint16_t top = 0;
  uint16_t length = 0;
  if (width && count > rows) {
    const uint16_t height = (uint16_t)panelc_at(data, PANELC_HEIGHT);
    const uint16_t first = panelc_recall(state + PANELC_LIST_FIRST);
    uint16_t travel;
    length = (uint16_t)((uint32_t)height * rows / count);
    if (length < width) length = width < height ? width : height;
    travel = (uint16_t)(height - length);
    top = (uint16_t)((uint32_t)travel * first / (uint16_t)(count - rows));
    if (first && !top && travel > 1) top = 1;
    top = (uint16_t)(top + (uint16_t)panelc_at(data, PANELC_Y));
  }
  if (panelc_recall(state + PANELC_LIST_THUMB_TOP) == top &&
      panelc_recall(state + PANELC_LIST_THUMB_BOTTOM) == top + length)
    return 0;
  panelc_remember(state + PANELC_LIST_THUMB_TOP, top);
  panelc_remember(state + PANELC_LIST_THUMB_BOTTOM, (uint16_t)(top + length));
  return 1;
}
