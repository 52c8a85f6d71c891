// Text that firmware sets. The compiler picks the best way to draw it that the device offers. With the
// module's own commands, those are codes of a font in the module, tiles of pixels, or a fill for each upright
// run of ink. Otherwise it is composed with all else that lies there.
#pragma once

#include "runtime/panelc.h"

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
  status = panelc_set_text(&job.line, utf8, glyphs);
  panelc_run(&job, PANELC_ERASE);
  job.box[0] = job.line.pen;
  job.box[1] = panelc_get(&job, PANELC_PEN_Y);
  job.box[2] = job.line.length;
  if (panelc_get(&job, PANELC_PADDED)) {
    job.box[0] = panelc_get(&job, PANELC_PEN_X);
    job.box[2] = panelc_get(&job, PANELC_ROOM);
    lead = (int16_t)(job.line.pen - job.box[0]);
  }
  if (job.box[2] > 0) {
    panelc_run(&job, PANELC_OPEN);
    for (i = (int16_t)-lead; i < job.box[2] - lead; ++i) {
      const int inside = i >= 0 && i < job.line.length;
      panelc_put(&job.out, inside ? PANELC_BYTE(panelc_entry(data, glyphs[i]) + PANELC_CODE) : ' ');
    }
    panelc_run(&job, PANELC_CLOSE);
  }
  return panelc_end_field(&job, status);
}

static inline int panelc_text_ink(const panelc_job* job, int16_t x, int16_t y) {
  const uint8_t* table = panelc_find(job, PANELC_TABLE);
  uint8_t i;
  x = (int16_t)(x - job->line.pen);
  y = (int16_t)(y - panelc_get(job, PANELC_PEN_Y));
  for (i = 0; i < job->line.length; ++i) {
    const uint8_t* entry = table + job->line.glyphs[i] * (PANELC_GLYPH_BITS + 2);
    const uint16_t column = (uint16_t)(x - (int8_t)PANELC_BYTE(entry + PANELC_GLYPH_LEFT));
    const uint8_t width = PANELC_BYTE(entry + PANELC_GLYPH_WIDTH);
    if (column < width) {
      const uint16_t row = (uint16_t)(y - (int8_t)PANELC_BYTE(entry + PANELC_GLYPH_TOP));
      if (row < PANELC_BYTE(entry + PANELC_GLYPH_HEIGHT)) {
        const uint16_t bit = (uint16_t)(row * width + column);
        if (PANELC_BYTE(job->line.data + panelc_word(entry + PANELC_GLYPH_BITS) + bit / 8) << bit % 8 & 0x80)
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
  status = panelc_set_text(&job.line, utf8, glyphs);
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
  status = panelc_set_text(&job.line, utf8, glyphs);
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

/* Erases a part of a field, and sets the glyphs of `line` from the first to the last that reach into it. */
static inline void panelc_reset_glyphs(panelc_job* job, const panelc_box* part, panelc_line line) {
  panelc_line reaching = line;
  reaching.length = 0;
  panelc_run_over(job, PANELC_ERASE, part);
  for (; line.length; panelc_drop_glyph(&line)) {
    panelc_box box;
    panelc_glyph_box(&box, &line);
    if (box.right <= part->left && !reaching.length) continue;
    if (box.left >= part->right) break;
    if (!reaching.length++) {
      reaching.pen = line.pen;
      reaching.glyphs = line.glyphs;
    }
  }
  if (!reaching.length) return;
  job->box[0] = reaching.pen;
  job->box[1] = panelc_get(job, PANELC_PEN_Y);
  job->box[2] = reaching.length;
  panelc_run(job, PANELC_OPEN);
  while (reaching.length--)
    panelc_put(&job->out, PANELC_BYTE(panelc_entry(line.data, *reaching.glyphs++) + PANELC_CODE));
  panelc_run(job, PANELC_CLOSE);
}

/* As panelc_field_coded(), but it remembers. ERASE fills a rectangle if PANELC_DEPTH is set. Otherwise any
 * change draws the whole field. */
static inline panelc_status panelc_field_recoded(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                 panelc_setter set, const char* text, uint8_t* glyphs) {
  panelc_job job;
  panelc_line now;
  panelc_line rest;
  panelc_box area;
  panelc_box part;
  uint8_t status;
  uint8_t is_whole = !(state[0] & PANELC_SURE);
  panelc_begin(&job, io, data);
  status = set(&job.line, text, glyphs);
  panelc_swap_line(&job.line, state + 1);
  panelc_kept_line(&now, data, state + 1);
  panelc_area(&area, data);
  rest = now;
  while (!is_whole && panelc_next_change(&part, &job.line, &rest)) {
    is_whole = !panelc_get(&job, PANELC_DEPTH);
    if (!is_whole && panelc_clip(&part, &area)) panelc_reset_glyphs(&job, &part, now);
  }
  if (is_whole) panelc_reset_glyphs(&job, &area, now);
  panelc_settle(state, panelc_flush(&job.out));
  return panelc_end_field(&job, status);
}

/* On a character display, a field that has been set is padded with spaces. */
static inline void panelc_draw_field(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_box area;
  panelc_line line;
  panelc_area(&area, data);
  if (!panelc_clip(&area, &canvas->tile)) return;
  if (panelc_at(data, PANELC_PADDED) && (state[0] & PANELC_WAS_SET)) panelc_fill(canvas, &area, ' ');
  panelc_kept_line(&line, data, state + 1);
  panelc_draw_line(canvas, &line, &area);
}

static inline panelc_status panelc_field_composed(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, uint8_t* state, panelc_setter set,
                                                  const char* text, uint8_t* glyphs) {
  const uint8_t needed = panelc_at(data, PANELC_PADDED) ? PANELC_SURE | PANELC_WAS_SET : PANELC_SURE;
  const uint8_t is_sure = (state[0] & needed) == needed;
  panelc_line before;
  panelc_line now;
  panelc_box part;
  uint8_t status;
  before.data = data;
  status = set(&before, text, glyphs);
  panelc_swap_line(&before, state + 1);
  panelc_kept_line(&now, data, state + 1);
  state[0] = PANELC_WAS_SET;
  panelc_area(&part, data);
  while (!is_sure || panelc_next_change(&part, &before, &now)) {
    const panelc_status sent = panelc_repaint_within(io, repaint, data, &part);
    if (sent != PANELC_OK) return sent;
    if (!is_sure) break;
  }
  panelc_settle(state, PANELC_OK);
  return (panelc_status)status;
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
