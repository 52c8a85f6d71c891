// The words of a list's data and state, and the boxes of its parts.
#pragma once

#include "runtime/panelc.h"

/* The UTF-8 of one column of a row, or NULL for none. It need last only until the next call. */
typedef const char* (*panelc_list_row)(void* user, uint16_t index, uint8_t column);

/* The section PANELC_OPEN is the list's plan: these words, and then those of each column. A "paint" is the
 * offset in the data of four bytes of ink where the list is composed, and otherwise of a template. 0 is none.
 */
enum {
  PANELC_LIST_ROWS,
  PANELC_LIST_ROW_LEFT,
  PANELC_LIST_ROW_RIGHT,
  PANELC_LIST_ROW_HEIGHT,
  PANELC_LIST_ROW_BYTES, /* in the state */
  PANELC_LIST_COLUMNS,
  PANELC_LIST_SCROLL,
  PANELC_LIST_MARKER, /* the offset of a count and indexes, a word each. If set, the first column is for it */
  PANELC_LIST_ELLIPSIS, /* likewise */
  PANELC_LIST_ELLIPSIS_WIDTH,
  PANELC_LIST_BAR_LEFT,
  PANELC_LIST_BAR_WIDTH,
  PANELC_LIST_TRACK_LEFT, /* the track is one unit wide */
  PANELC_LIST_THUMB_CODE, /* these two are as `alpha` is for panelc_fill() */
  PANELC_LIST_TRACK_CODE,
  PANELC_LIST_THUMB, /* from here, paints */
  PANELC_LIST_TRACK,
  PANELC_LIST_HIGHLIGHT,
  PANELC_LIST_SELECTED_INK,
  PANELC_LIST_PAPER, /* from here, only for a module's commands. None if the backdrop is patterned */
  PANELC_LIST_SWAP,  /* turns a plain row into a selected one, and back */
  PANELC_LIST_FONT,
  PANELC_LIST_TEXT, /* what goes before the codes of a text */
  PANELC_LIST_WORDS
};

enum {
  PANELC_COLUMN_LEFT,
  PANELC_COLUMN_RIGHT,
  PANELC_COLUMN_PEN,
  PANELC_COLUMN_ROOM,
  PANELC_COLUMN_ALIGN,
  PANELC_COLUMN_MAX,
  PANELC_COLUMN_KEPT, /* where its line is in a row of the state */
  PANELC_COLUMN_INK,
  PANELC_COLUMN_TEXT_END, /* what goes after the codes of a text */
  PANELC_COLUMN_WORDS
};

enum { PANELC_SCROLL_PAGE, PANELC_SCROLL_CENTER, PANELC_SCROLL_EDGE };

/* The state has words for the first row that shows and for the ends of the thumb, and then the rows. Each is
 * a byte that says whether it has the selected colours, and a kept line for each column. */
enum { PANELC_LIST_FIRST = 1, PANELC_LIST_THUMB_TOP = 3, PANELC_LIST_THUMB_BOTTOM = 5, PANELC_LIST_HEAD = 7 };

/* One call of firmware's. */
typedef struct {
  uint16_t count;
  uint16_t selected;
  panelc_list_row row;
  void* user;
  uint8_t* glyphs; /* as long as the longest column */
} panelc_list_call;

static inline int16_t panelc_list_word(const uint8_t* data, uint8_t word) {
  return panelc_at(panelc_section(data, PANELC_OPEN), word);
}

static inline const uint8_t* panelc_list_column(const uint8_t* data, uint8_t index) {
  return panelc_section(data, PANELC_OPEN) + 2 * (PANELC_LIST_WORDS + index * PANELC_COLUMN_WORDS);
}

/* A slot is the place of a row on the panel, from 0 at the top. */
static inline uint8_t* panelc_list_kept(const uint8_t* data, uint8_t* state, uint8_t slot) {
  return state + PANELC_LIST_HEAD + slot * panelc_list_word(data, PANELC_LIST_ROW_BYTES);
}

static inline int16_t panelc_list_drop(const uint8_t* data, uint8_t slot) {
  return (int16_t)(slot * panelc_list_word(data, PANELC_LIST_ROW_HEIGHT));
}

static inline void panelc_list_row_box(panelc_box* box, const uint8_t* data, uint8_t slot) {
  box->left = panelc_list_word(data, PANELC_LIST_ROW_LEFT);
  box->right = panelc_list_word(data, PANELC_LIST_ROW_RIGHT);
  box->top = (int16_t)(panelc_at(data, PANELC_Y) + panelc_list_drop(data, slot));
  box->bottom = (int16_t)(box->top + panelc_list_word(data, PANELC_LIST_ROW_HEIGHT));
}

static inline void panelc_list_cell_box(panelc_box* box, const uint8_t* data, uint8_t slot,
                                        const uint8_t* column) {
  panelc_list_row_box(box, data, slot);
  box->left = panelc_at(column, PANELC_COLUMN_LEFT);
  box->right = panelc_at(column, PANELC_COLUMN_RIGHT);
}

static inline void panelc_list_bar_box(panelc_box* box, const uint8_t* data) {
  panelc_area(box, data);
  box->left = panelc_list_word(data, PANELC_LIST_BAR_LEFT);
  box->right = (int16_t)(box->left + panelc_list_word(data, PANELC_LIST_BAR_WIDTH));
}

/* Returns whether the scroll bar shows. */
static inline uint8_t panelc_list_bar_parts(panelc_box* track, panelc_box* thumb, const uint8_t* data,
                                            const uint8_t* state) {
  panelc_list_bar_box(thumb, data);
  *track = *thumb;
  track->left = panelc_list_word(data, PANELC_LIST_TRACK_LEFT);
  track->right = (int16_t)(track->left + 1);
  thumb->top = (int16_t)panelc_recall(state + PANELC_LIST_THUMB_TOP);
  thumb->bottom = (int16_t)panelc_recall(state + PANELC_LIST_THUMB_BOTTOM);
  return thumb->top < thumb->bottom;
}

/* The paint of a column's letters. */
static inline uint16_t panelc_list_ink(const uint8_t* data, const uint8_t* kept, const uint8_t* column) {
  const int16_t selected = panelc_list_word(data, PANELC_LIST_SELECTED_INK);
  return (uint16_t)(*kept && selected ? selected : panelc_at(column, PANELC_COLUMN_INK));
}
