// From a number to its figure, which is the ASCII text that a field then sets.
#pragma once

#include "runtime/panelc.h"

/* Divides by ten, and returns the remainder. Where a processor cannot divide, this is half the size of the
 * library's routine. */
static inline uint8_t panelc_last_digit(uint32_t* value) {
  uint8_t digit = 0;
  uint8_t bits;
  for (bits = 32; bits; --bits) {
    digit = (uint8_t)(digit << 1);
    if (*value & 0x80000000UL) ++digit;
    *value <<= 1;
    if (digit < 10) continue;
    digit = (uint8_t)(digit - 10);
    *value |= 1;
  }
  return digit;
}

/* Writes value / 10^decimals, or `max` dashes if it has more characters than that, so that it ends with
 * `text`, which holds max + 1. Returns where it starts. */
PANELC_APART char* panelc_figure_at_end(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  const uint8_t is_negative = value < 0;
  uint32_t rest = is_negative ? 0U - (uint32_t)value : (uint32_t)value;
  char* at = text + max;
  uint8_t count;
  *at = 0;
  /* From the right, one character in each turn. */
  for (count = 0; count < max; ++count) {
    if (decimals && count == decimals) {
      *--at = '.';
    } else if (rest || count <= decimals + (decimals != 0)) {
      *--at = (char)('0' + panelc_last_digit(&rest));
    } else {
      if (is_negative) *--at = '-';
      return at;
    }
  }
  if (rest || is_negative || (decimals && max <= decimals + 1)) {
    while (max--) at[max] = '-';
  }
  return at;
}

/* The same at the start of `text`. */
static inline const char* panelc_figure(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  const char* from = panelc_figure_at_end(text, value, decimals, max);
  char* to = text;
  while ((*to++ = *from++) != 0) continue;
  return text;
}

/* The same for headers that an earlier panelc wrote, which give it 13 characters. */
static inline const char* panelc_number(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  return panelc_figure(text, value, decimals, max < 12 ? max : 12);
}

/* How a figure is written, if not plainly. The low bits are the least digits of its first part. */
enum {
  PANELC_LEAST_DIGITS = 0x1F,
  PANELC_WITH_PLUS = 0x20,
  PANELC_WITH_SECONDS = 0x40, /* a time always has minutes */
  PANELC_WITH_HOURS = 0x80
};

/* A figure that is being written from the right. */
typedef struct {
  char* text;
  uint32_t rest;
  uint8_t room; /* that is left before what has been written */
  uint8_t is_too_long;
} panelc_numeral;

static inline void panelc_begin_numeral(panelc_numeral* numeral, char* text, int32_t value, uint8_t max) {
  numeral->text = text;
  numeral->rest = value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
  numeral->room = max;
  numeral->is_too_long = 0;
  text[max] = 0;
}

static inline void panelc_prepend(panelc_numeral* numeral, char character) {
  if (numeral->room) {
    numeral->text[--numeral->room] = character;
  } else {
    numeral->is_too_long = 1;
  }
}

static inline void panelc_prepend_digit(panelc_numeral* numeral) {
  panelc_prepend(numeral, (char)('0' + panelc_last_digit(&numeral->rest)));
}

static inline void panelc_prepend_decimals(panelc_numeral* numeral, uint8_t decimals) {
  if (!decimals) return;
  while (decimals--) panelc_prepend_digit(numeral);
  panelc_prepend(numeral, '.');
}

/* Writes what is left and the sign, and moves the figure to the start. A leading zero gives way to anything
 * else. */
static inline const char* panelc_end_numeral(panelc_numeral* numeral, uint8_t is_negative, uint8_t style) {
  const uint8_t has_sign = is_negative || (style & PANELC_WITH_PLUS);
  int8_t missing = (int8_t)(style & PANELC_LEAST_DIGITS);
  char* to = numeral->text;
  do {
    panelc_prepend_digit(numeral);
    --missing;
  } while (numeral->rest || (missing > 0 && numeral->room > has_sign));
  if (has_sign) panelc_prepend(numeral, is_negative ? '-' : '+');
  for (; (*to = to[numeral->room]) != 0; ++to) {
    if (numeral->is_too_long) *to = '-';
  }
  return numeral->text;
}

/* As panelc_figure(), with a plus sign or leading zeros. */
static inline const char* panelc_styled_figure(char* text, int32_t value, uint8_t decimals, uint8_t max,
                                               uint8_t style) {
  panelc_numeral numeral;
  panelc_begin_numeral(&numeral, text, value, max);
  panelc_prepend_decimals(&numeral, decimals);
  return panelc_end_numeral(&numeral, value < 0, style);
}

static inline void panelc_prepend_sixtieths(panelc_numeral* numeral) {
  panelc_prepend_digit(numeral);
  panelc_prepend(numeral, (char)('0' + numeral->rest % 6));
  panelc_prepend(numeral, ':');
  numeral->rest /= 6;
}

/* The same for so many seconds, as a time. */
static inline const char* panelc_time_figure(char* text, int32_t value, uint8_t decimals, uint8_t max,
                                             uint8_t style) {
  panelc_numeral numeral;
  uint8_t is_negative = value < 0;
  panelc_begin_numeral(&numeral, text, value, max);
  if (style & PANELC_WITH_SECONDS) {
    panelc_prepend_decimals(&numeral, decimals);
    panelc_prepend_sixtieths(&numeral);
  } else {
    while (decimals--) panelc_last_digit(&numeral.rest);
    numeral.rest /= 60;
    if (!numeral.rest) is_negative = 0;
  }
  if (style & PANELC_WITH_HOURS) panelc_prepend_sixtieths(&numeral);
  return panelc_end_numeral(&numeral, is_negative, style);
}
