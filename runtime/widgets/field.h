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

static inline void panelc_draw_upright_field(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_draw_upright_line(canvas, data, state + 1);
}

/* Keeps the text, and returns the columns to repaint. It stands apart so that its frame is gone by then. */
PANELC_APART panelc_stretch panelc_change_upright_field(const uint8_t* data, uint8_t* state,
                                                        panelc_setter set, const char* text,
                                                        uint8_t* glyphs) {
  panelc_stretch stretch = {0xFF, 0};
  panelc_line line;
  line.data = data;
  set(&line, text, glyphs);
  panelc_keep_upright_line(&stretch, &line, state + 1);
  if (!(state[0] & PANELC_SURE)) {
    stretch.left = panelc_low(data, PANELC_X);
    stretch.right = (uint8_t)(stretch.left + panelc_low(data, PANELC_WIDTH));
  }
  return stretch;
}

/* As panelc_field_composed(), for text/upright_text.h. Such a field has room for a dash, so `set` cannot
 * fail. */
static inline panelc_status panelc_field_upright(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state, panelc_setter set,
                                                 const char* text, uint8_t* glyphs) {
  const panelc_stretch stretch = panelc_change_upright_field(data, state, set, text, glyphs);
  panelc_box part;
  part.left = stretch.left;
  part.right = stretch.right;
  part.top = panelc_low(data, PANELC_Y);
  part.bottom = (uint8_t)(part.top + panelc_low(data, PANELC_HEIGHT));
  return panelc_settle(state, stretch.left < stretch.right ? repaint(io, &part) : PANELC_OK);
}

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
