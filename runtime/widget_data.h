// How the runtime reads a widget. All that a widget needs is one array in flash: a row of big-endian words,
// and after them the tables and templates that the last four words point to. compiler/firmware/widget_data.h
// writes such arrays.

/* ---- Fields and bars. Each is one array that starts with these 16-bit words. ---- */

enum {
  PANELC_X, /* the area */
  PANELC_Y,
  PANELC_WIDTH,
  PANELC_HEIGHT,
  PANELC_PEN_X,
  PANELC_PEN_Y,
  PANELC_ROOM,
  PANELC_ALIGN,  /* halves of the spare room that go before a text; 1 in a bar that grows upward */
  PANELC_MAX,    /* characters, and the flags below */
  PANELC_COUNT,  /* entries of the table */
  PANELC_STRIDE, /* bytes of each */
  PANELC_PADDED, /* the text is padded with spaces, in place of an erase */
  PANELC_DEPTH,  /* of tiles: bytes a pixel, or 0 for bands of eight rows */
  PANELC_INK,    /* a tile's colours; in bands, the top pixel's bit if ink sets it... */
  PANELC_PAPER,  /* ...and that bit in any case */
  PANELC_GAP_US,
  PANELC_TABLE, /* from here, offsets into the array */
  PANELC_ERASE,
  PANELC_OPEN,
  PANELC_CLOSE,
  PANELC_WORDS
};

enum {
  PANELC_HOLDS_NUMBERS = 0x100, /* a text that would lose a digit is shown as dashes */
  PANELC_HAS_SPELLINGS = 0x200, /* they follow the table's entries */
  PANELC_ONLY_TEXT = 0x400      /* even a number at the start of a text may be cut */
};

/* An entry of a field's table: a 3-byte character, its advance, and then its code or its bitmap. */
enum {
  PANELC_ADVANCE = 3,
  PANELC_CODE,
  PANELC_GLYPH_WIDTH = PANELC_CODE,
  PANELC_GLYPH_HEIGHT,
  PANELC_GLYPH_LEFT,
  PANELC_GLYPH_TOP,
  PANELC_GLYPH_BITS
};

typedef struct {
  panelc_out out;
  const uint8_t* data;
  int16_t box[4]; /* left, top, right, bottom: the arguments of templates */
  int16_t pen;
  uint8_t length;
  uint8_t is_full; /* a character has found no room */
  uint8_t* glyphs; /* the caller's, as long as its field, since RAM is scarce */
} panelc_job;

static inline int16_t panelc_get(const panelc_job* job, uint8_t word) {
  return (int16_t)panelc_word(job->data + 2 * word);
}

static inline const uint8_t* panelc_find(const panelc_job* job, uint8_t word) {
  return job->data + panelc_get(job, word);
}

static inline const uint8_t* panelc_entry(const panelc_job* job, uint8_t index) {
  return panelc_find(job, PANELC_TABLE) + index * panelc_get(job, PANELC_STRIDE);
}

static inline void panelc_run(panelc_job* job, uint8_t word) {
  panelc_play_template(&job->out, panelc_find(job, word), job->box);
}

static inline void panelc_begin(panelc_job* job, const panelc_io* io, const uint8_t* data) {
  panelc_open(&job->out, io);
  job->data = data;
  job->out.gap_us = (uint16_t)panelc_get(job, PANELC_GAP_US);
}
