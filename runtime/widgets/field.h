// Text that firmware sets. There are three ways to draw it, and the compiler picks the best that the device
// offers: codes of a font in the module, tiles of pixels, or a fill for each upright run of ink.
#pragma once

#include "runtime/panelc.h"

enum { PANELC_NO_ENTRY = 255 };

static inline uint8_t panelc_look_up(const panelc_job* job, uint8_t plane, uint16_t character) {
  uint8_t index = (uint8_t)panelc_get(job, PANELC_COUNT);
  while (index--) {
    const uint8_t* entry = panelc_entry(job, index);
    if (panelc_word(entry + 1) == character && PANELC_BYTE(entry) == plane) break;
  }
  return index;
}

/* While a text is being set, job->pen is the room that is left. */
static inline void panelc_clear_text(panelc_job* job) {
  job->pen = panelc_get(job, PANELC_ROOM);
  job->length = 0;
  job->is_full = 0;
}

static inline void panelc_append(panelc_job* job, uint8_t index) {
  uint8_t advance;
  if (index == PANELC_NO_ENTRY || job->is_full) return;
  advance = PANELC_BYTE(panelc_entry(job, index) + PANELC_ADVANCE);
  if (advance > job->pen || job->length == (uint8_t)panelc_get(job, PANELC_MAX)) {
    job->is_full = 1;
    return;
  }
  job->pen = (int16_t)(job->pen - advance);
  job->glyphs[job->length++] = index;
}

/* Unicode has several ways to write some characters. If the text starts with one that the field knows, this
 * appends what it stands for and returns its size in bytes. */
static inline uint8_t panelc_append_spelling(panelc_job* job, const char* utf8) {
  const uint8_t* at = panelc_entry(job, (uint8_t)panelc_get(job, PANELC_COUNT));
  uint8_t size;
  if (!(panelc_get(job, PANELC_MAX) & PANELC_HAS_SPELLINGS)) return 0;
  while ((size = PANELC_BYTE(at++)) != 0) {
    uint8_t same = 0;
    uint8_t count;
    while (same < size && (uint8_t)utf8[same] == PANELC_BYTE(at + same)) ++same;
    at += size;
    for (count = PANELC_BYTE(at++); count; --count, ++at) {
      if (same == size) panelc_append(job, PANELC_BYTE(at));
    }
    if (same == size) break;
  }
  return size;
}

/* Appends the text's first character, or '?' in its place, and moves on. Returns whether the field has it. */
static inline uint8_t panelc_append_next(panelc_job* job, const char** utf8) {
  const char* at = *utf8;
  const uint8_t spelt = panelc_append_spelling(job, at);
  const uint8_t first = (uint8_t)*at++;
  uint8_t more = (uint8_t)((first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0));
  uint16_t character = (uint16_t)(more ? first & 0x3F >> more : first);
  uint8_t plane = 0;
  uint8_t index;
  *utf8 += spelt;
  if (spelt) return 1;
  for (; more && ((uint8_t)*at & 0xC0) == 0x80; --more) {
    plane = (uint8_t)(character >> 10);
    character = (uint16_t)(character << 6 | ((uint8_t)*at++ & 0x3F));
  }
  *utf8 = at;
  if (more || (first & 0xC0) == 0x80) plane = 255;
  index = panelc_look_up(job, plane, character);
  panelc_append(job, index == PANELC_NO_ENTRY ? panelc_look_up(job, 0, '?') : index);
  return index != PANELC_NO_ENTRY;
}

/* Where a text's characters stand, with regard to a number that must not be misread. */
enum { PANELC_PAST_NUMBER, PANELC_BEFORE_DIGITS, PANELC_IN_DIGITS, PANELC_ALL_NUMBER };

/* A text's number ends with its whole part, and a text that starts with a letter has none. What is left out
 * does not end it, since the digits on both sides would then meet. */
static inline uint8_t panelc_place_after(uint8_t place, char first, uint8_t is_left_out) {
  const uint8_t is_letter = (uint8_t)((first | 0x20) - 'a') < 26;
  if (place == PANELC_PAST_NUMBER || place == PANELC_ALL_NUMBER) return place;
  if (is_left_out && (place == PANELC_IN_DIGITS || !is_letter)) return place;
  if (first >= '0' && first <= '9') return PANELC_IN_DIGITS;
  if (place == PANELC_BEFORE_DIGITS && (first == ' ' || first == '-' || first == '+')) return place;
  return PANELC_PAST_NUMBER;
}

/* Takes as much of the text as fits, and places the pen. Only codes from the table are ever sent, so no text
 * can become a command.
 *
 * A number that has lost a digit, or anything before one, would be read as another number, so it becomes
 * dashes. A text is a number if the field holds numbers, or if it stands in `glyphs` itself, which is where
 * the setters of numbers put it. Any other text may start with one. Returns PANELC_BAD_ARGUMENT if not even
 * one dash can be shown. */
static inline uint8_t panelc_set_text(panelc_job* job, const char* utf8, uint8_t* glyphs) {
  const uint8_t is_figure = utf8 == (const char*)glyphs;
  const int16_t flags = panelc_get(job, PANELC_MAX);
  uint8_t place = flags & PANELC_ONLY_TEXT ? PANELC_PAST_NUMBER : PANELC_BEFORE_DIGITS;
  uint8_t has_lost = 0;
  uint8_t status = PANELC_OK;
  if (is_figure || (flags & PANELC_HOLDS_NUMBERS)) place = PANELC_ALL_NUMBER;
  job->glyphs = glyphs;
  panelc_clear_text(job);
  while (utf8 && *utf8 && (place != PANELC_PAST_NUMBER || !job->is_full)) {
    const char first = *utf8;
    const uint8_t length = job->length;
    const uint8_t is_held = panelc_append_next(job, &utf8);
    /* A '?' in a digit's place shows that something is missing. */
    if (!is_held && job->length != length && place != PANELC_ALL_NUMBER) place = PANELC_PAST_NUMBER;
    place = panelc_place_after(place, first, !is_held);
    if ((!is_held && first != '+') || job->is_full) has_lost = 1;
    if (has_lost && place != PANELC_PAST_NUMBER && (is_figure || (first >= '0' && first <= '9'))) {
      const uint8_t dash = panelc_look_up(job, 0, '-');
      panelc_clear_text(job);
      while (dash != PANELC_NO_ENTRY && !job->is_full) panelc_append(job, dash);
      if (!job->length) status = PANELC_BAD_ARGUMENT;
      break;
    }
  }
  job->pen = (int16_t)(panelc_get(job, PANELC_PEN_X) + (job->pen * panelc_get(job, PANELC_ALIGN) >> 1));
  return status;
}

/* `status` is that of panelc_set_text(). A failure of the link matters more. */
static inline panelc_status panelc_end_field(panelc_job* job, uint8_t status) {
  return (panelc_status)(panelc_flush(&job->out) == PANELC_OK ? status : job->out.status);
}

/* For a font that the module holds. */
static inline panelc_status panelc_field_coded(const panelc_io* io, const uint8_t* data, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  int16_t i;
  int16_t lead = 0;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job, utf8, glyphs);
  panelc_run(&job, PANELC_ERASE);
  job.box[0] = job.pen;
  job.box[1] = panelc_get(&job, PANELC_PEN_Y);
  job.box[2] = job.length;
  if (panelc_get(&job, PANELC_PADDED)) {
    job.box[0] = panelc_get(&job, PANELC_PEN_X);
    job.box[2] = panelc_get(&job, PANELC_ROOM);
    lead = (int16_t)(job.pen - job.box[0]);
  }
  if (job.box[2] > 0) {
    panelc_run(&job, PANELC_OPEN);
    for (i = (int16_t)-lead; i < job.box[2] - lead; ++i) {
      const int inside = i >= 0 && i < job.length;
      panelc_put(&job.out, inside ? PANELC_BYTE(panelc_entry(&job, job.glyphs[i]) + PANELC_CODE) : ' ');
    }
    panelc_run(&job, PANELC_CLOSE);
  }
  return panelc_end_field(&job, status);
}

static inline int panelc_text_ink(const panelc_job* job, int16_t x, int16_t y) {
  const uint8_t* table = panelc_find(job, PANELC_TABLE);
  uint8_t i;
  x = (int16_t)(x - job->pen);
  y = (int16_t)(y - panelc_get(job, PANELC_PEN_Y));
  for (i = 0; i < job->length; ++i) {
    const uint8_t* entry = table + job->glyphs[i] * (PANELC_GLYPH_BITS + 2);
    const uint16_t column = (uint16_t)(x - (int8_t)PANELC_BYTE(entry + PANELC_GLYPH_LEFT));
    const uint8_t width = PANELC_BYTE(entry + PANELC_GLYPH_WIDTH);
    if (column < width) {
      const uint16_t row = (uint16_t)(y - (int8_t)PANELC_BYTE(entry + PANELC_GLYPH_TOP));
      if (row < PANELC_BYTE(entry + PANELC_GLYPH_HEIGHT)) {
        const uint16_t bit = (uint16_t)(row * width + column);
        if (PANELC_BYTE(job->data + panelc_word(entry + PANELC_GLYPH_BITS) + bit / 8) << bit % 8 & 0x80)
          return 1;
      }
    }
    x = (int16_t)(x - PANELC_BYTE(entry + PANELC_ADVANCE));
  }
  return 0;
}

static inline panelc_status panelc_field_tiles(const panelc_io* io, const uint8_t* data, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job, utf8, glyphs);
  panelc_paint_tiles(&job, panelc_text_ink);
  return panelc_end_field(&job, status);
}

/* Erases, and then fills each upright run of ink. */
static inline panelc_status panelc_field_runs(const panelc_io* io, const uint8_t* data, const char* utf8,
                                              uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  int16_t x;
  int16_t y;
  int16_t bottom;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job, utf8, glyphs);
  panelc_run(&job, PANELC_ERASE);
  bottom = (int16_t)(panelc_get(&job, PANELC_Y) + panelc_get(&job, PANELC_HEIGHT));
  for (x = panelc_get(&job, PANELC_X); x < panelc_get(&job, PANELC_X) + panelc_get(&job, PANELC_WIDTH); ++x) {
    for (y = panelc_get(&job, PANELC_Y); y < bottom; ++y) {
      job.box[0] = job.box[2] = x;
      job.box[1] = y;
      while (y < bottom && panelc_text_ink(&job, x, y)) ++y;
      job.box[3] = (int16_t)(y - 1);
      if (y > job.box[1]) panelc_run(&job, PANELC_OPEN);
    }
  }
  panelc_run(&job, PANELC_CLOSE);
  return panelc_end_field(&job, status);
}

/* Writes value / 10^decimals, or `max` dashes if it has more characters than that. `text` holds max + 1. */
static inline const char* panelc_figure(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  uint32_t rest = value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
  int16_t place = (int16_t)-decimals;
  char* at = text + max;
  char* to = text;
  *at = 0;
  /* From the right, one character in each turn. Place 0 is the point's. */
  for (; at != text && (rest || place < 2); ++place) {
    if (place) {
      *--at = (char)('0' + rest % 10);
      rest /= 10;
    } else if (decimals) {
      *--at = '.';
    }
  }
  if (rest || place < 2 || (value < 0 && at == text)) {
    while (max--) *to++ = '-';
    return text;
  }
  if (value < 0) *to++ = '-';
  while ((*to++ = *at++) != 0) continue;
  return text;
}

/* The same for headers that an earlier panelc wrote, which give it 13 characters. */
static inline const char* panelc_number(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  return panelc_figure(text, value, decimals, max < 12 ? max : 12);
}
