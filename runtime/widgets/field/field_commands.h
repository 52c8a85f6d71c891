// A field that is drawn with the module's own commands: codes of a font in the module, tiles of pixels, or a
// fill for each upright run of ink.
#pragma once

#include "runtime/panelc.h"

/* `status` is that of panelc_set_text(). A failure of the link matters more. */
static inline panelc_status panelc_end_field(panelc_job* job, uint8_t status) {
  return (panelc_status)(panelc_flush(&job->out) == PANELC_OK ? status : job->out.status);
}

/* Draws the job's line over whatever the field showed. */
typedef void (*panelc_sender)(panelc_job* job);

/* For a font that the module holds. */
static inline void panelc_send_codes(panelc_job* job) {
  int16_t i;
  int16_t lead = 0;
  panelc_run(job, PANELC_ERASE);
  job->box[0] = job->line.pen;
  job->box[1] = panelc_get(job, PANELC_PEN_Y);
  job->box[2] = job->line.length;
  if (panelc_get(job, PANELC_PADDED)) {
    job->box[0] = panelc_get(job, PANELC_PEN_X);
    job->box[2] = panelc_get(job, PANELC_WIDTH);
    lead = (int16_t)(job->line.pen - job->box[0]);
  }
  if (job->box[2] <= 0) return;
  panelc_run(job, PANELC_OPEN);
  for (i = (int16_t)-lead; i < job->box[2] - lead; ++i) {
    const int inside = i >= 0 && i < job->line.length;
    panelc_put(&job->out,
               inside ? PANELC_BYTE(panelc_entry(job->line.data, job->line.glyphs[i]) + PANELC_CODE) : ' ');
  }
  panelc_run(job, PANELC_CLOSE);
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

static inline void panelc_send_tiles(panelc_job* job) {
  panelc_paint_tiles(job, panelc_text_ink);
}

/* Erases, and then fills each upright run of ink. */
static inline void panelc_send_runs(panelc_job* job) {
  const int16_t bottom = (int16_t)(panelc_get(job, PANELC_Y) + panelc_get(job, PANELC_HEIGHT));
  int16_t x;
  int16_t y;
  panelc_run(job, PANELC_ERASE);
  for (x = panelc_get(job, PANELC_X); x < panelc_get(job, PANELC_X) + panelc_get(job, PANELC_WIDTH); ++x) {
    for (y = panelc_get(job, PANELC_Y); y < bottom; ++y) {
      job->box[0] = job->box[2] = x;
      job->box[1] = y;
      while (y < bottom && panelc_text_ink(job, x, y)) ++y;
      job->box[3] = (int16_t)(y - 1);
      if (y > job->box[1]) panelc_run(job, PANELC_OPEN);
    }
  }
  panelc_run(job, PANELC_CLOSE);
}

static inline panelc_status panelc_field_coded(const panelc_io* io, const uint8_t* data, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job.line, utf8, glyphs);
  panelc_send_codes(&job);
  return panelc_end_field(&job, status);
}

static inline panelc_status panelc_field_tiles(const panelc_io* io, const uint8_t* data, const char* utf8,
                                               uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job.line, utf8, glyphs);
  panelc_send_tiles(&job);
  return panelc_end_field(&job, status);
}

static inline panelc_status panelc_field_runs(const panelc_io* io, const uint8_t* data, const char* utf8,
                                              uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  panelc_begin(&job, io, data);
  status = panelc_set_text(&job.line, utf8, glyphs);
  panelc_send_runs(&job);
  return panelc_end_field(&job, status);
}

static inline panelc_status panelc_line_sent(const panelc_io* io, const uint8_t* data, panelc_sender send,
                                             const panelc_line* line, uint8_t status) {
  panelc_job job;
  panelc_begin(&job, io, data);
  job.line = *line;
  send(&job);
  return panelc_end_field(&job, status);
}

/* Sets the glyphs of `line` from the first to the last that reach into the columns of `part`. */
static inline void panelc_send_part(panelc_job* job, const panelc_box* part, panelc_line line,
                                    int16_t baseline) {
  panelc_line reaching = line;
  reaching.length = 0;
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
  job->box[1] = baseline;
  job->box[2] = reaching.length;
  panelc_run(job, PANELC_OPEN);
  while (reaching.length--)
    panelc_put(&job->out, PANELC_BYTE(panelc_entry(line.data, *reaching.glyphs++) + PANELC_CODE));
  panelc_run(job, PANELC_CLOSE);
}

static inline void panelc_reset_glyphs(panelc_job* job, const panelc_box* part, const panelc_line* line) {
  panelc_run_over(job, PANELC_ERASE, part);
  panelc_send_part(job, part, *line, panelc_get(job, PANELC_PEN_Y));
}

/* As panelc_send_codes(), but it remembers. ERASE fills a rectangle if PANELC_DEPTH is set. Otherwise any
 * change draws the whole field. */
static inline void panelc_send_changed_codes(panelc_job* job, uint8_t* state) {
  panelc_line now;
  panelc_line rest;
  panelc_box area;
  panelc_box part;
  uint8_t is_whole = !(state[0] & PANELC_SURE);
  panelc_swap_line(&job->line, state + 1);
  panelc_kept_line(&now, job->line.data, state + 1);
  panelc_area(&area, job->line.data);
  rest = now;
  while (!is_whole && panelc_next_change(&part, &job->line, &rest)) {
    is_whole = !panelc_get(job, PANELC_DEPTH);
    if (!is_whole && panelc_clip(&part, &area)) panelc_reset_glyphs(job, &part, &now);
  }
  if (is_whole) panelc_reset_glyphs(job, &area, &now);
  panelc_settle(state, panelc_flush(&job->out));
}

static inline panelc_status panelc_field_recoded(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                 panelc_setter set, const char* text, uint8_t* glyphs) {
  panelc_job job;
  uint8_t status;
  panelc_begin(&job, io, data);
  status = set(&job.line, text, glyphs);
  panelc_send_changed_codes(&job, state);
  return panelc_end_field(&job, status);
}

static inline panelc_status panelc_line_recoded(const panelc_io* io, const uint8_t* data, uint8_t* state,
                                                const panelc_line* line, uint8_t status) {
  panelc_job job;
  panelc_begin(&job, io, data);
  job.line = *line;
  panelc_send_changed_codes(&job, state);
  return panelc_end_field(&job, status);
}
