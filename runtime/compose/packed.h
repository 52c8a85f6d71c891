// Decodes a packed picture straight from flash. compiler/optimize/packing/packer.h describes the format.

/* ---- Packed pictures. ---- */

/* The header. The words are big-endian, and the symbols follow it. */
enum {
  PANELC_PACKED_X = 0,
  PANELC_PACKED_Y = 2,
  PANELC_PACKED_WIDTH = 4,
  PANELC_PACKED_HEIGHT = 6,
  PANELC_PACKED_FIRST = 8, /* the variants that it holds, each below the one before */
  PANELC_PACKED_COUNT = 10,
  PANELC_PACKED_INDEX = 12, /* the offset of a word for each block, which is the offset of its tokens */
  PANELC_PACKED_DEPTH = 14, /* bytes a pixel */
  PANELC_PACKED_SHIFT = 15, /* a block has 2^shift rows */
  PANELC_PACKED_SYMBOLS = 16
};

/* A token's first byte. Below PANELC_LITERAL it is a symbol. */
enum {
  PANELC_LITERAL = 0xC0,
  PANELC_RUN = 0xD0,
  PANELC_COPY = 0xE0,
  PANELC_BYTE_LENGTH = 0x1E, /* in place of a length, a byte or a word follows */
  PANELC_WORD_LENGTH = 0x1F,
  PANELC_DEEPEST_COPY = 3
};

typedef struct {
  panelc_far picture;
  panelc_far at;    /* the next token */
  panelc_far pixel; /* that of the run */
  uint16_t block;
  uint16_t position; /* in the block */
  uint16_t run;      /* the pixels that are left of the token */
  uint16_t left;     /* after those, the pixels that are left of the copy */
  uint8_t depth;
  uint8_t step; /* from one pixel's bytes to the next one's: 0 in a run */
  uint8_t nesting;
  struct {
    uint16_t at;
    uint16_t left;
  } after[PANELC_DEEPEST_COPY]; /* where to go on after each copy */
} panelc_reader;

/* Takes the next token that has pixels of its own. A copy that lies within `skipped` pixels is not entered.
 */
static inline void panelc_next_token(panelc_reader* reader, uint16_t skipped) {
  panelc_far at = reader->at;
  uint16_t left = reader->left;
  uint16_t count;
  reader->step = 0;
  for (;;) {
    uint8_t token;
    if (!left) {
      --reader->nesting;
      at = reader->picture + reader->after[reader->nesting].at;
      left = reader->after[reader->nesting].left;
    }
    token = PANELC_FAR_BYTE(at++);
    if (token < PANELC_LITERAL) {
      const panelc_far symbol =
          reader->picture + (uint16_t)(PANELC_PACKED_SYMBOLS + token * (reader->depth + 1));
      count = PANELC_FAR_BYTE(symbol);
      reader->pixel = symbol + 1;
      break;
    }
    count = token & (token < PANELC_RUN ? 0x0F : 0x1F);
    if (count >= PANELC_BYTE_LENGTH) {
      const uint8_t is_word = count == PANELC_WORD_LENGTH;
      count = PANELC_FAR_BYTE(at++);
      if (is_word) count = (uint16_t)(count << 8 | PANELC_FAR_BYTE(at++));
    } else if (token < PANELC_COPY) {
      count = (count & 0x0F) + 1U;
    }
    if (token < PANELC_COPY) {
      reader->pixel = at;
      if (token < PANELC_RUN) reader->step = reader->depth;
      at += (uint8_t)(token < PANELC_RUN ? count * reader->depth : reader->depth);
      break;
    }
    at += 2;
    if (count <= skipped) break;
    /* A copy that ends the one that it is in need not be come back from. */
    if (count < left) {
      reader->after[reader->nesting].at = (uint16_t)(at - reader->picture);
      reader->after[reader->nesting++].left = (uint16_t)(left - count);
      left = count;
    }
    at = reader->picture + panelc_far_word(at - 2);
  }
  if (count > left) count = left;
  reader->at = at;
  reader->run = count;
  reader->left = (uint16_t)(left - count);
}

/* Moves on by up to `most` pixels of one token, and returns how many. They start at *pixel. */
static inline uint16_t panelc_take(panelc_reader* reader, uint16_t most, uint16_t skipped,
                                   panelc_far* pixel) {
  if (!reader->run) panelc_next_token(reader, skipped);
  if (most > reader->run) most = reader->run;
  reader->run = (uint16_t)(reader->run - most);
  reader->position = (uint16_t)(reader->position + most);
  *pixel = reader->pixel;
  reader->pixel += (uint16_t)(most * reader->step);
  return most;
}

/* `row` counts through all the variants. Going forward within a block is cheapest. */
static inline void panelc_seek(panelc_reader* reader, panelc_far picture, uint16_t column, uint16_t row) {
  const uint8_t shift = PANELC_FAR_BYTE(picture + PANELC_PACKED_SHIFT);
  const uint16_t block = (uint16_t)(row >> shift);
  const uint16_t position =
      (uint16_t)((uint16_t)(row - (block << shift)) * panelc_far_word(picture + PANELC_PACKED_WIDTH) +
                 column);
  if (reader->picture != picture || reader->block != block || reader->position > position) {
    const uint16_t entry = (uint16_t)(panelc_far_word(picture + PANELC_PACKED_INDEX) + 2 * block);
    reader->picture = picture;
    reader->pixel = reader->at = picture + panelc_far_word(picture + entry);
    reader->block = block;
    reader->position = reader->run = 0;
    reader->left = 0xFFFF;
    reader->depth = PANELC_FAR_BYTE(picture + PANELC_PACKED_DEPTH);
    reader->nesting = 0;
  }
  while (reader->position != position) {
    const uint16_t skipped = (uint16_t)(position - reader->position);
    panelc_far pixel;
    panelc_take(reader, skipped, skipped, &pixel);
  }
}

/* The pixels lie in one row. */
static inline void panelc_unpack(panelc_reader* reader, uint8_t* to, uint16_t count) {
  while (count) {
    panelc_far pixel;
    uint16_t some = panelc_take(reader, count, 0, &pixel);
    count = (uint16_t)(count - some);
    if (reader->depth == 2 && !reader->step) {
      const uint8_t high = PANELC_FAR_BYTE(pixel);
      const uint8_t low = PANELC_FAR_BYTE(pixel + 1);
      do {
        *to++ = high;
        *to++ = low;
      } while (--some);
      continue;
    }
    for (; some; --some, pixel += reader->step) {
      uint8_t i;
      for (i = 0; i < reader->depth; ++i) *to++ = PANELC_FAR_BYTE(pixel + i);
    }
  }
}
