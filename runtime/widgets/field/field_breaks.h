// Where a long text is broken into rows, and where it ends in an ellipsis. It is never within a number.
#pragma once

#include "runtime/widgets/field/field_format.h"

/* One of those that stand before or between the digits of a number, a time or a date. */
static inline uint8_t panelc_joins_digits(char character) {
  return (character >= '+' && character <= '.') || character == ':';
}

/* `at` follows at least one byte. */
static inline uint8_t panelc_is_within_number(const char* at) {
  if (!panelc_is_digit(at[-1]) && !panelc_joins_digits(at[-1])) return 0;
  return panelc_is_digit(at[0]) || (panelc_joins_digits(at[0]) && panelc_is_digit(at[1]));
}

/* Whether the character at `at`, which follows at least one byte, stands between groups of digits. */
static inline uint8_t panelc_is_between_groups(const char* at) {
  const char* next = at + 1;
  if (!*at || !panelc_is_digit(at[-1])) return 0;
  while (((uint8_t)*next & 0xC0) == 0x80) ++next;
  return panelc_parts_groups(*at, next, 0);
}

/* From U+3000 to U+9FFF, where words have no spaces between them. */
static inline uint8_t panelc_is_ideograph(const char* at) {
  return (uint8_t)*at >= 0xE3 && (uint8_t)*at <= 0xE9;
}

/* From U+3000 to U+303F, or from U+FF00 to U+FF3F. */
static inline uint8_t panelc_is_wide_punctuation(const char* at) {
  return ((uint8_t)at[0] == 0xE3 && (uint8_t)at[1] == 0x80) ||
         ((uint8_t)at[0] == 0xEF && (uint8_t)at[1] == 0xBC);
}

/* `last` is the character before `at`. */
static inline uint8_t panelc_is_between_words(const char* last, const char* at) {
  return *at == ' ' || *last == '-' || (panelc_is_ideograph(at) && !panelc_is_wide_punctuation(at));
}

static inline uint8_t panelc_ends_row(char character) {
  return !character || character == '\n' || character == '\r';
}

/* A place at which a row may end. */
typedef struct {
  const char* rest;
  int16_t pen;
  uint8_t length;
} panelc_cut;

static inline void panelc_note_cut(panelc_cut* cut, const panelc_line* line, const char* rest) {
  cut->rest = rest;
  cut->pen = line->pen;
  cut->length = line->length;
}

/* Appends as much of the text's first line as fits, up to a length of `most`, and returns the rest. With
 * `by_words` it ends between two, if it can. is_full then says whether it was stopped by the count of
 * characters, and not by the room.
 */
static inline const char* panelc_append_fitting(panelc_line* line, const char* at, uint8_t most,
                                                uint8_t by_words) {
  panelc_cut cut;
  uint8_t has_word = 0;
  uint8_t is_spent = 0;
  uint8_t is_parting = 0;
  line->is_full = 0;
  panelc_note_cut(&cut, line, at);
  while (!panelc_ends_row(*at)) {
    const char* last = at;
    const uint8_t was_parting = is_parting;
    uint8_t ends_word;
    is_spent = line->length == most;
    if (!is_spent) panelc_append_next(line, &at);
    is_spent |= line->length > most;
    if (is_spent || line->is_full) break;
    is_parting = panelc_is_between_groups(at);
    if (*last == ' ' || was_parting || is_parting || panelc_is_within_number(at)) continue;
    ends_word = by_words && (panelc_ends_row(*at) || panelc_is_between_words(last, at));
    if (ends_word || !has_word) panelc_note_cut(&cut, line, at);
    has_word |= ends_word;
  }
  line->pen = cut.pen;
  line->length = cut.length;
  line->is_full = is_spent;
  return cut.rest;
}

static inline uint8_t panelc_is_blank(const char* text) {
  while (*text && (*text == ' ' || panelc_ends_row(*text))) ++text;
  return !*text;
}

/* Appends a row to `line`, whose length counts the rows before it too, and places the pen. Returns the text
 * for the next. */
static inline const char* panelc_append_row(panelc_line* line, const char* text, uint8_t is_last) {
  const uint8_t* format = panelc_format(line->data);
  const uint8_t most = panelc_low(format, PANELC_FORMAT_MOST);
  const uint8_t start = line->length;
  const char* rest;
  line->pen = panelc_at(line->data, PANELC_ROOM);
  rest = panelc_append_fitting(line, text, most, 1);
  while (*rest == ' ') ++rest;
  if (!panelc_is_blank(rest) && (is_last || line->is_full || (rest == text && !panelc_ends_row(*rest)))) {
    const int16_t dots_width = panelc_at(format, PANELC_FORMAT_DOTS_WIDTH);
    uint8_t dots = panelc_low(format, PANELC_FORMAT_DOTS);
    line->length = start;
    line->pen = (int16_t)(panelc_at(line->data, PANELC_ROOM) - dots_width);
    panelc_append_fitting(line, text, most, 0);
    line->pen = (int16_t)(line->pen + dots_width);
    line->is_full = 0;
    while (dots--) panelc_append(line, (uint16_t)panelc_at(format, PANELC_FORMAT_DOT));
    while (*rest) ++rest;
  }
  panelc_place_pen(line);
  if (*rest == '\r') ++rest;
  return *rest == '\n' ? rest + 1 : rest;
}

/* A panelc_setter for one row. The text must not stand in `glyphs`. */
static inline uint8_t panelc_set_shortened(panelc_line* line, const char* utf8, uint8_t* glyphs) {
  line->glyphs = glyphs;
  panelc_clear_text(line);
  if (utf8) panelc_append_row(line, utf8, 1);
  return PANELC_OK;
}
