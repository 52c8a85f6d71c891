// Packed pictures are decoded straight from flash. docs/formats.md lays out the two formats. Here are their
// parts, and the decoder of the simpler one.

/* ---- Packed pictures. ---- */

/* Both formats start with these words, high byte first. */
enum {
  PANELC_PACKED_X = 0,
  PANELC_PACKED_Y = 2,
  PANELC_PACKED_WIDTH = 4,
  PANELC_PACKED_HEIGHT = 6,
  PANELC_PACKED_FIRST = 8, /* the variants that it holds, each below the one before */
  PANELC_PACKED_COUNT = 10,
  PANELC_PACKED_REST = 12
};

/* As PANELC_NEXT_BYTE(), for a panelc_far. */
#ifdef PANELC_REACHES_FAR
#define PANELC_READ_ON(byte, address) ((byte) = PANELC_FAR_BYTE((address)++))
#else
#define PANELC_READ_ON(byte, address) PANELC_NEXT_BYTE(byte, address)
#endif

/* ---- Packed bytes, for which little code counts most. ---- */

/* A token's first byte is one of these plus a length, which is 0 if a byte for it follows. */
enum {
  PANELC_BYTES_LITERAL = 0x00,
  PANELC_BYTES_RUN = 0x40,
  PANELC_BYTES_NEAR_COPY = 0x80,
  PANELC_BYTES_FAR_COPY = 0xC0
};

typedef struct {
  panelc_far picture;
  panelc_far at;    /* the next token */
  panelc_far byte;  /* the next byte of this one */
  panelc_far after; /* where to go on after the copy */
  uint16_t position;
  uint8_t run;  /* the bytes that are left of the token */
  uint8_t left; /* after those, the bytes that are left of the copy */
  uint8_t is_literal;
} panelc_reader;

/* Returns how many bytes still lie before `position`. Going forward within a block is cheapest. */
static inline uint8_t panelc_seek_byte(panelc_reader* reader, panelc_far picture, uint16_t position) {
  const uint8_t block = (uint8_t)(position >> 8);
  if (reader->picture != picture || reader->position > position || reader->position >> 8 != block) {
    reader->picture = picture;
    reader->at = picture + panelc_far_word(picture + (uint16_t)(PANELC_PACKED_REST + 2 * block));
    reader->position = position & 0xFF00;
    reader->run = reader->left = 0;
  }
  return (uint8_t)(position - reader->position);
}

static inline void panelc_read_byte_token(panelc_reader* reader) {
  panelc_far at = reader->at;
  uint8_t left = reader->left;
  uint8_t token;
  uint8_t count;
  for (;;) {
    panelc_far source;
    PANELC_READ_ON(token, at);
    count = token & 0x3F;
    if (!count) PANELC_READ_ON(count, at);
    if (token < PANELC_BYTES_NEAR_COPY) break;
    source = at - PANELC_FAR_BYTE(at);
    if (token >= PANELC_BYTES_FAR_COPY) source = reader->picture + panelc_far_word(at++);
    /* A copy within a copy always lasts to the end of that one. */
    if (!left) {
      left = count;
      reader->after = at + 1;
    }
    at = source;
  }
  reader->byte = at;
  reader->is_literal = token < PANELC_BYTES_RUN;
  at += token < PANELC_BYTES_RUN ? count : 1;
  if (left > count) {
    left = (uint8_t)(left - count);
  } else if (left) {
    count = left;
    left = 0;
    at = reader->after;
  }
  reader->at = at;
  reader->run = count;
  reader->left = left;
}

PANELC_APART uint8_t panelc_byte_after(panelc_reader* reader, uint8_t skipped) {
  reader->position = (uint16_t)(reader->position + skipped + 1);
  while (skipped >= reader->run) {
    skipped = (uint8_t)(skipped - reader->run);
    panelc_read_byte_token(reader);
  }
  ++skipped;
  reader->run = (uint8_t)(reader->run - skipped);
  if (!reader->is_literal) return PANELC_FAR_BYTE(reader->byte);
  reader->byte += skipped;
  return PANELC_FAR_BYTE(reader->byte - 1);
}

/* ---- Packed colours, for which few bytes and speed count most. ---- */

enum {
  PANELC_COLORS_DEPTH = PANELC_PACKED_REST, /* bytes a pixel */
  PANELC_COLORS_SHIFT,                      /* a block has 2^shift rows */
  PANELC_COLORS_LONG,                       /* the symbols below this one have a length */
  PANELC_COLORS_PLAIN,                      /* those from this one on are pairs */
  PANELC_COLORS_SYMBOLS,                    /* a word: the offset of the first, before which lie the pairs */
  PANELC_COLORS_SIZE = PANELC_COLORS_SYMBOLS + 2, /* a word: of the whole array */
  PANELC_COLORS_INDEX = PANELC_COLORS_SIZE + 2
};

/* A token's first byte is a symbol, or one of these plus a code for its length. */
enum {
  PANELC_LITERAL = 0xA0,
  PANELC_RUN = 0xA8,
  PANELC_NEAR_COPY = 0xC0,
  PANELC_FAR_COPY = 0xE0,
  PANELC_WORD_LENGTH = 3, /* lower codes are the high byte of a length, and higher ones a length themselves */
  PANELC_RUN_BIAS = 2,    /* by which the code of a short run exceeds its length */
  PANELC_NO_SYMBOL = 0xFF,
  PANELC_DEEPEST_COPY = 3
};

/* Where to go on after a copy. */
typedef struct {
  uint16_t at;
  uint16_t left;
} panelc_resumption;

typedef struct {
  panelc_far picture;
  panelc_far symbols;
  panelc_far at;    /* the next token */
  panelc_far pixel; /* the next pixel of this one */
  uint16_t run;     /* the pixels that are left of the token */
  uint16_t left;    /* after those, the pixels that are left of the copy */
  uint8_t depth;
  uint8_t long_symbols;
  uint8_t plain_symbols;
  uint8_t step;    /* from one pixel's bytes to the next one's: 0 in a run */
  uint8_t pending; /* the second symbol of a pair */
  uint8_t nesting;
  panelc_resumption after[PANELC_DEEPEST_COPY];
#ifdef PANELC_REACHES_FAR
  uint8_t is_in_one_segment; /* of 64 KB */
#endif
  uint16_t block;
  uint16_t position; /* in the block */

  /* With these the next tile of a row need not seek. See panelc_meet_colors(). */
  uint16_t variant;
  int16_t row;
  int16_t column;
  int16_t right;
} panelc_color_reader;
