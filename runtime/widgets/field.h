// Text that firmware sets. There are three ways to draw it, and the compiler picks the best that the device
// offers: codes of a font in the module, tiles of pixels, or a fill for each upright run of ink.
#pragma once

#include "runtime/panelc.h"

/* The entry of a character, else that of '?', else 255. */
static inline uint8_t panelc_look_up(const panelc_job* job, uint8_t plane, uint16_t character) {
  uint8_t stand_in = 255;
  uint8_t index;
  for (index = 0; index < (uint8_t)panelc_get(job, PANELC_COUNT); ++index) {
    const uint8_t* entry = panelc_entry(job, index);
    const uint16_t own = panelc_word(entry + 1);
    if (own == character && PANELC_BYTE(entry) == plane) return index;
    if (own == '?' && PANELC_BYTE(entry) == 0) stand_in = index;
  }
  return stand_in;
}

/* Takes as much of the text as fits, and places the pen. Only codes from the table are ever sent, so no text
 * can become a command. */
static inline void panelc_set_text(panelc_job* job, const char* utf8, uint8_t* glyphs) {
  int16_t spare = panelc_get(job, PANELC_ROOM);
  job->glyphs = glyphs;
  job->length = 0;
  while (utf8 && *utf8 && job->length < (uint8_t)panelc_get(job, PANELC_MAX)) {
    const uint8_t first = (uint8_t)*utf8++;
    uint8_t more = (uint8_t)((first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0));
    uint16_t character = (uint16_t)(more ? first & 0x3F >> more : first);
    uint8_t plane = 0;
    uint8_t advance;
    uint8_t index;
    for (; more && ((uint8_t)*utf8 & 0xC0) == 0x80; --more) {
      plane = (uint8_t)(character >> 10);
      character = (uint16_t)(character << 6 | ((uint8_t)*utf8++ & 0x3F));
    }
    if (more || (first & 0xC0) == 0x80) plane = 255;
    index = panelc_look_up(job, plane, character);
    if (index == 255) continue;
    advance = PANELC_BYTE(panelc_entry(job, index) + PANELC_ADVANCE);
    if (advance > spare) break;
    spare = (int16_t)(spare - advance);
    job->glyphs[job->length++] = index;
  }
  job->pen = (int16_t)(panelc_get(job, PANELC_PEN_X) + (spare * panelc_get(job, PANELC_ALIGN) >> 1));
}

/* For a font that the module holds. */
static inline panelc_status panelc_field_coded(const panelc_io* io, const uint8_t* part, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  int16_t i;
  int16_t lead = 0;
  panelc_begin(&job, io, part);
  panelc_set_text(&job, utf8, glyphs);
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
  return panelc_flush(&job.out);
}

typedef int (*panelc_inker)(const panelc_job* job, int16_t x, int16_t y);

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
        if (PANELC_BYTE(job->part + panelc_word(entry + PANELC_GLYPH_BITS) + bit / 8) << bit % 8 & 0x80)
          return 1;
      }
    }
    x = (int16_t)(x - PANELC_BYTE(entry + PANELC_ADVANCE));
  }
  return 0;
}

/* Sends the whole area as pixels. Each band of eight rows has a head, and then the bytes that lie beneath. */
static inline panelc_status panelc_paint_tiles(panelc_job* job, panelc_inker has_ink) {
  const uint8_t* at = panelc_find(job, PANELC_OPEN);
  const uint8_t depth = (uint8_t)panelc_get(job, PANELC_DEPTH);
  const int16_t left = panelc_get(job, PANELC_X);
  const int16_t right = (int16_t)(left + panelc_get(job, PANELC_WIDTH));
  const int16_t bottom = (int16_t)(panelc_get(job, PANELC_Y) + panelc_get(job, PANELC_HEIGHT));
  int16_t x;
  int16_t y = panelc_get(job, PANELC_Y);
  if (depth) panelc_play_fixed(&job->out, at);
  for (; y < bottom; y = (int16_t)(y + (depth ? 1 : 8))) {
    if (!depth) at = panelc_play_fixed(&job->out, at) + 1;
    for (x = left; x < right; ++x) {
      uint16_t value;
      if (depth) {
        value = (uint16_t)panelc_get(job, has_ink(job, x, y) ? PANELC_INK : PANELC_PAPER);
        if (depth == 2) panelc_put(&job->out, (uint8_t)(value >> 8));
      } else {
        uint8_t row;
        value = PANELC_BYTE(at++);
        for (row = 0; row < 8; ++row) {
          const uint8_t bit = (uint8_t)(panelc_get(job, PANELC_PAPER) == 1 ? 1 << row : 0x80 >> row);
          if (has_ink(job, x, (int16_t)(y + row)))
            value = (uint16_t)(panelc_get(job, PANELC_INK) ? value | bit : value & ~bit);
        }
      }
      panelc_put(&job->out, (uint8_t)value);
    }
  }
  return panelc_flush(&job->out);
}

static inline panelc_status panelc_field_tiles(const panelc_io* io, const uint8_t* part, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  panelc_begin(&job, io, part);
  panelc_set_text(&job, utf8, glyphs);
  return panelc_paint_tiles(&job, panelc_text_ink);
}

/* Erases, and then fills each upright run of ink. */
static inline panelc_status panelc_field_runs(const panelc_io* io, const uint8_t* part, const char* utf8,
                                              uint8_t* glyphs) {
  panelc_job job;
  int16_t x;
  int16_t y;
  int16_t bottom;
  panelc_begin(&job, io, part);
  panelc_set_text(&job, utf8, glyphs);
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
  return panelc_flush(&job.out);
}

/* Writes value / 10^decimals into 13 characters, or dashes if it has more than `max`: a cut number would lie.
 */
static inline const char* panelc_number(char* text, int32_t value, uint8_t decimals, uint8_t max) {
  uint32_t rest = value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
  char* at = text + 12;
  int8_t place = (int8_t)(decimals > 9 ? -9 : -decimals);
  *at = 0;
  while (rest || place < 1) {
    *--at = (char)('0' + rest % 10);
    rest /= 10;
    if (++place == 0) *--at = '.';
  }
  if (value < 0) *--at = '-';
  if (text + 12 - at > max) {
    for (at = text + 12; max; --max) *--at = '-';
  }
  return at;
}
