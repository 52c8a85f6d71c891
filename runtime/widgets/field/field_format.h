// The section that a field has if it does more than set one text as it is, and the fixed words around its
// value. compiler/widgets/field/code/format_section.h writes it.
#pragma once

#include "runtime/panelc.h"

/* A field's format is the first section of its data. It starts with these words. Then come the indexes of the
 * glyphs to the left and to the right of the value, and then what a cursor needs. */
enum {
  PANELC_FORMAT_LEFT, /* bytes of those indexes */
  PANELC_FORMAT_RIGHT,
  PANELC_FORMAT_MOST, /* characters of a long text, without its ellipsis */
  PANELC_FORMAT_ROWS,
  PANELC_FORMAT_PITCH,
  PANELC_FORMAT_ROW_TOP, /* of the first row's ink, even if the panel cuts it */
  PANELC_FORMAT_ROW_HEIGHT,
  PANELC_FORMAT_DOT,  /* an ellipsis is this entry of the table... */
  PANELC_FORMAT_DOTS, /* ...so many times */
  PANELC_FORMAT_DOTS_WIDTH,
  PANELC_FORMAT_WORDS
};

static inline const uint8_t* panelc_format(const uint8_t* data) {
  return data + 2 * PANELC_WORDS + 1;
}

static inline uint8_t panelc_format_byte(const uint8_t* data, uint8_t word) {
  return panelc_low(panelc_format(data), word);
}

/* Puts the fixed words around a line that has been set, unless it is empty. PANELC_ROOM is without them, so
 * the pen is already where they start. */
static inline void panelc_add_affixes(panelc_line* line) {
  const uint8_t* affixes = panelc_format(line->data) + 2 * PANELC_FORMAT_WORDS;
  const uint8_t left = panelc_format_byte(line->data, PANELC_FORMAT_LEFT);
  const uint8_t both = (uint8_t)(left + panelc_format_byte(line->data, PANELC_FORMAT_RIGHT));
  const uint8_t is_wide = panelc_index_size(line->data) == 2;
  const uint8_t own = (uint8_t)(line->length << is_wide);
  uint8_t i = own;
  if (!own) return;
  while (i--) line->glyphs[left + i] = line->glyphs[i];
  for (i = 0; i < both; ++i) line->glyphs[i < left ? i : own + i] = PANELC_BYTE(affixes + i);
  line->length = (uint8_t)(line->length + (both >> is_wide));
}
