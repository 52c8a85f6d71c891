// A field that is composed with all else that lies there.
#pragma once

#include "runtime/panelc.h"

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

static inline uint8_t panelc_is_field_sure(const uint8_t* data, const uint8_t* state) {
  const uint8_t needed = panelc_at(data, PANELC_PADDED) ? PANELC_SURE | PANELC_WAS_SET : PANELC_SURE;
  return (state[0] & needed) == needed;
}

static inline panelc_status panelc_line_composed(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state, panelc_line* line,
                                                 uint8_t status) {
  const uint8_t is_sure = panelc_is_field_sure(data, state);
  panelc_line now;
  panelc_box part;
  panelc_swap_line(line, state + 1);
  panelc_kept_line(&now, data, state + 1);
  state[0] = PANELC_WAS_SET;
  panelc_area(&part, data);
  while (!is_sure || panelc_next_change(&part, line, &now)) {
    const panelc_status sent = panelc_repaint_within(io, repaint, data, &part);
    if (sent != PANELC_OK) return sent;
    if (!is_sure) break;
  }
  panelc_settle(state, PANELC_OK);
  return (panelc_status)status;
}

static inline panelc_status panelc_field_composed(const panelc_io* io, panelc_repainter repaint,
                                                  const uint8_t* data, uint8_t* state, panelc_setter set,
                                                  const char* text, uint8_t* glyphs) {
  panelc_line line;
  line.data = data;
  return panelc_line_composed(io, repaint, data, state, &line, set(&line, text, glyphs));
}

static inline void panelc_draw_upright_field(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  panelc_draw_upright_line(canvas, data, state + 1);
}

/* Keeps the line, and returns the columns to repaint. */
static inline panelc_stretch panelc_keep_upright_field(const uint8_t* data, uint8_t* state,
                                                       const panelc_line* line) {
  panelc_stretch stretch = {0xFF, 0};
  panelc_keep_upright_line(&stretch, line, state + 1);
  if (!(state[0] & PANELC_SURE)) {
    stretch.left = panelc_low(data, PANELC_X);
    stretch.right = (uint8_t)(stretch.left + panelc_low(data, PANELC_WIDTH));
  }
  return stretch;
}

/* It stands apart so that its frame is gone before the repaint. */
PANELC_APART panelc_stretch panelc_change_upright_field(const uint8_t* data, uint8_t* state,
                                                        panelc_setter set, const char* text,
                                                        uint8_t* glyphs) {
  panelc_line line;
  line.data = data;
  set(&line, text, glyphs);
  return panelc_keep_upright_field(data, state, &line);
}

static inline panelc_status panelc_repaint_stretch(const panelc_io* io, panelc_repainter repaint,
                                                   const uint8_t* data, uint8_t* state,
                                                   panelc_stretch stretch, panelc_box* part) {
  part->left = stretch.left;
  part->right = stretch.right;
  part->top = panelc_low(data, PANELC_Y);
  part->bottom = (uint8_t)(part->top + panelc_low(data, PANELC_HEIGHT));
  return panelc_settle(state, stretch.left < stretch.right ? repaint(io, part) : PANELC_OK);
}

/* These two are as the composed ones, for text/upright_text.h. Such a field has room for a dash, so setting
 * its text cannot fail. `part` is needed only once the text is kept, so it may share the memory of `glyphs`.
 */
static inline panelc_status panelc_field_upright(const panelc_io* io, panelc_repainter repaint,
                                                 const uint8_t* data, uint8_t* state, panelc_setter set,
                                                 const char* text, uint8_t* glyphs, panelc_box* part) {
  return panelc_repaint_stretch(io, repaint, data, state,
                                panelc_change_upright_field(data, state, set, text, glyphs), part);
}

static inline panelc_status panelc_line_upright(const panelc_io* io, panelc_repainter repaint,
                                                const uint8_t* data, uint8_t* state, const panelc_line* line,
                                                uint8_t status) {
  panelc_box part;
  (void)status;
  return panelc_repaint_stretch(io, repaint, data, state, panelc_keep_upright_field(data, state, line),
                                &part);
}
