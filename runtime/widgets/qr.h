// A QR code of a text that firmware sets, by ISO/IEC 18004, in byte mode. Its version is fixed, so the
// compiler gives all the squares that hold no data: compiler/widgets/qr/qr_symbol.h.
#pragma once

#include "runtime/panelc.h"

/* The section PANELC_OPEN has these words. PANELC_MAX is the longest text, in bytes. */
enum {
  PANELC_QR_SIDE,  /* in squares */
  PANELC_QR_SCALE, /* pixels across a square */
  PANELC_QR_DATA_BYTES,
  PANELC_QR_BLOCKS,
  PANELC_QR_CHECK_BYTES, /* of each block */
  PANELC_QR_COUNT_BYTES, /* in which the text's length is written */
  PANELC_QR_FORMATS      /* from here, a word of format information for each mask */
};

/* These sections have a bit for each square, as the state does: those that hold no data, and the dark ones of
 * those. */
enum { PANELC_QR_FIXED = PANELC_TABLE, PANELC_QR_FIXED_DARK = PANELC_CLOSE };

/* After its flags the state has the mask plus 1, or 0 while there is no code, and then the squares. */
enum { PANELC_QR_MASK = 1, PANELC_QR_SQUARES };

enum { PANELC_QR_MASKS = 8, PANELC_QR_MOST_CHECK_BYTES = 30 };

typedef struct {
  const uint8_t* data;
  uint8_t* squares;
  const char* text;
  uint8_t length;
  uint8_t side;
  uint8_t has_changed;
} panelc_qr;

static inline uint16_t panelc_qr_word(const uint8_t* data, uint8_t word) {
  return (uint16_t)panelc_at(panelc_section(data, PANELC_OPEN), word);
}

static inline uint8_t panelc_qr_is_dark(const uint8_t* squares, uint16_t square) {
  return (uint8_t)(squares[square / 8] << (square & 7)) >> 7;
}

static inline uint8_t panelc_qr_is_fixed(const panelc_qr* code, uint16_t square) {
  return (uint8_t)(PANELC_BYTE(panelc_section(code->data, PANELC_QR_FIXED) + square / 8) << (square & 7)) >>
         7;
}

static inline void panelc_qr_flip(panelc_qr* code, uint16_t square) {
  code->squares[square / 8] ^= (uint8_t)(0x80 >> (square & 7));
}

/* Returns whether that changed it. */
static inline uint8_t panelc_qr_put(panelc_qr* code, uint16_t square, uint8_t is_dark) {
  if (panelc_qr_is_dark(code->squares, square) == is_dark) return 0;
  panelc_qr_flip(code, square);
  return 1;
}

/* ---- Codewords. ---- */

/* The length and then the text, and zeros after. */
static inline uint8_t panelc_qr_message(const panelc_qr* code, uint16_t index) {
  const uint16_t head = panelc_qr_word(code->data, PANELC_QR_COUNT_BYTES);
  if (index < head) return index + 1 == head ? code->length : 0;
  return index - head < code->length ? (uint8_t)code->text[index - head] : 0;
}

/* The four bits of the mode put the message half a byte out of step. The standard's padding follows it. */
static inline uint8_t panelc_qr_data_byte(const panelc_qr* code, uint16_t index) {
  const uint16_t last = (uint16_t)(panelc_qr_word(code->data, PANELC_QR_COUNT_BYTES) + code->length);
  const uint8_t before = index ? panelc_qr_message(code, (uint16_t)(index - 1)) : 4;
  if (index > last) return (index - last) & 1 ? 0xEC : 0x11;
  return (uint8_t)(before << 4 | panelc_qr_message(code, index) >> 4);
}

/* In the field of 256 elements that x^8 + x^4 + x^3 + x^2 + 1 gives. */
static inline uint8_t panelc_qr_times(uint8_t a, uint8_t b) {
  uint8_t product = 0;
  for (; b; b >>= 1) {
    if (b & 1) product ^= a;
    a = (uint8_t)(a << 1 ^ (a & 0x80 ? 0x1D : 0));
  }
  return product;
}

/* The Reed-Solomon bytes of a block. The section PANELC_ERASE has the divisor, less its leading 1. */
static inline void panelc_qr_check(const panelc_qr* code, uint16_t from, uint8_t count, uint8_t* check) {
  const uint8_t* divisor = panelc_section(code->data, PANELC_ERASE);
  const uint8_t size = (uint8_t)panelc_qr_word(code->data, PANELC_QR_CHECK_BYTES);
  uint8_t i;
  for (i = 0; i <= PANELC_QR_MOST_CHECK_BYTES; ++i) check[i] = 0;
  while (count--) {
    const uint8_t factor = panelc_qr_data_byte(code, from++) ^ check[0];
    for (i = 0; i < size; ++i) check[i] = check[i + 1] ^ panelc_qr_times(PANELC_BYTE(divisor + i), factor);
  }
}

/* The square after so many steps of the zigzag, which goes up and down two columns at a time from the bottom
 * right, and skips column 6. */
typedef struct {
  int8_t right;
  uint8_t step;
  uint8_t is_downward;
} panelc_qr_walk;

/* Returns the next square that holds data. There must be one. */
static inline uint16_t panelc_qr_next(const panelc_qr* code, panelc_qr_walk* walk) {
  for (;;) {
    const uint8_t along = walk->step / 2;
    const uint8_t y = walk->is_downward ? along : (uint8_t)(code->side - 1 - along);
    const uint16_t square = (uint16_t)(y * code->side + walk->right - (walk->step & 1));
    if (++walk->step == 2 * code->side) {
      walk->step = 0;
      walk->is_downward ^= 1;
      walk->right = (int8_t)(walk->right - (walk->right == 8 ? 3 : 2));
    }
    if (!panelc_qr_is_fixed(code, square)) return square;
  }
}

/* Blocks take turns with their codewords. This puts in those of one block and passes over the others', so
 * that only its own check bytes take RAM. The last blocks may have a byte more, whose turn comes last. */
static inline void panelc_qr_place_block(panelc_qr* code, uint8_t own) {
  const uint8_t blocks = (uint8_t)panelc_qr_word(code->data, PANELC_QR_BLOCKS);
  const uint16_t data_bytes = panelc_qr_word(code->data, PANELC_QR_DATA_BYTES);
  const uint8_t size = (uint8_t)(data_bytes / blocks);
  const uint8_t first_long = (uint8_t)(blocks - data_bytes % blocks);
  const uint16_t from = (uint16_t)(own * size + (own > first_long ? own - first_long : 0));
  const uint8_t turns = (uint8_t)(size + 1 + panelc_qr_word(code->data, PANELC_QR_CHECK_BYTES));
  uint8_t check[PANELC_QR_MOST_CHECK_BYTES + 1];
  panelc_qr_walk walk = {0, 0, 0};
  uint8_t turn;
  walk.right = (int8_t)(code->side - 1);
  panelc_qr_check(code, from, (uint8_t)(size + (own >= first_long)), check);
  for (turn = 0; turn < turns; ++turn) {
    const uint8_t byte =
        turn > size ? check[turn - size - 1] : panelc_qr_data_byte(code, (uint16_t)(from + turn));
    uint8_t block;
    for (block = turn == size ? first_long : 0; block < blocks; ++block) {
      uint8_t bit;
      for (bit = 0x80; bit; bit >>= 1) {
        const uint16_t square = panelc_qr_next(code, &walk);
        if (block == own) code->has_changed |= panelc_qr_put(code, square, (byte & bit) != 0);
      }
    }
  }
}

/* ---- Masks. ---- */

/* All masks repeat after 12 rows and 6 columns, which `y` and `x` are within. */
static inline uint8_t panelc_qr_masks_square(uint8_t mask, uint8_t x, uint8_t y) {
  const uint8_t sum = (uint8_t)(x + y);
  const uint8_t product = (uint8_t)(x * y);
  switch (mask) {
    case 0: return !(sum & 1);
    case 1: return !(y & 1);
    case 2: return x == 0 || x == 3;
    case 3: return sum % 3 == 0;
    case 4: return !((y / 2 + (x > 2)) & 1);
    case 5: return product % 6 == 0;
    case 6: return !((product + product % 3) & 1);
    default: return !((sum + product % 3) & 1);
  }
}

/* Puts a mask on, or takes it off again, and writes its format information in both places. */
static inline void panelc_qr_toggle_mask(panelc_qr* code, uint8_t mask) {
  const uint8_t side = code->side;
  uint16_t format = panelc_qr_word(code->data, (uint8_t)(PANELC_QR_FORMATS + mask));
  uint16_t square = 0;
  uint8_t i;
  for (i = 0; i < side; ++i) {
    const uint8_t y = i % 12;
    uint8_t x = 0;
    uint8_t rest;
    for (rest = side; rest; --rest, ++square) {
      if (!panelc_qr_is_fixed(code, square) && panelc_qr_masks_square(mask, x, y))
        panelc_qr_flip(code, square);
      if (++x == 6) x = 0;
    }
  }
  for (i = 0; i < 15; ++i, format >>= 1) {
    const int row = i < 6 ? i : i < 8 ? i + 1 : side - 15 + i;
    const int column = i < 8 ? side - 1 - i : i == 8 ? 7 : 14 - i;
    panelc_qr_put(code, (uint16_t)(row * side + 8), format & 1);
    panelc_qr_put(code, (uint16_t)(8 * side + column), format & 1);
  }
}

/* For long runs in a row or a column, and for what looks like a finder. Beyond its ends all is light. */
static inline uint16_t panelc_qr_line_penalty(const panelc_qr* code, uint16_t square, uint8_t stride) {
  uint16_t penalty = 0;
  uint16_t recent = 0;
  uint8_t run = 0;
  uint8_t i;
  for (i = 0; i < code->side + 4; ++i, square = (uint16_t)(square + stride)) {
    const uint8_t is_dark = i < code->side && panelc_qr_is_dark(code->squares, square);
    run = is_dark == (recent & 1) ? (uint8_t)(run + 1) : 1;
    if (run >= 5 && i < code->side) penalty = (uint16_t)(penalty + (run == 5 ? 3 : 1));
    recent = (uint16_t)((recent << 1 | is_dark) & 0x7FF);
    if (recent == 0x5D0 || recent == 0x05D) penalty = (uint16_t)(penalty + 40);
  }
  return penalty;
}

/* How hard the code is to scan: for its lines, its blocks of one colour, and its balance. */
static inline uint32_t panelc_qr_penalty(const panelc_qr* code) {
  const uint8_t side = code->side;
  uint32_t penalty = 0;
  uint16_t square = 0;
  int16_t excess = 0;
  uint8_t x;
  uint8_t y;
  for (y = 0; y < side; ++y) {
    uint8_t before = 0;
    penalty += panelc_qr_line_penalty(code, square, 1);
    penalty += panelc_qr_line_penalty(code, y, side);
    for (x = 0; x < side; ++x, ++square) {
      const uint8_t is_dark = panelc_qr_is_dark(code->squares, square);
      const uint8_t pair =
          y ? (uint8_t)(is_dark + panelc_qr_is_dark(code->squares, (uint16_t)(square - side))) : 1;
      if (x && pair != 1 && pair == before) penalty += 3;
      before = pair;
      excess = (int16_t)(excess + (is_dark ? 1 : -1));
    }
  }
  return penalty + 10 * (10 * (uint32_t)(excess < 0 ? -excess : excess) / square);
}

static inline uint8_t panelc_qr_best_mask(panelc_qr* code) {
  uint32_t least = 0xFFFFFFFFUL;
  uint8_t best = 0;
  uint8_t mask;
  for (mask = 0; mask < PANELC_QR_MASKS; ++mask) {
    uint32_t penalty;
    panelc_qr_toggle_mask(code, mask);
    penalty = panelc_qr_penalty(code);
    panelc_qr_toggle_mask(code, mask);
    if (penalty >= least) continue;
    least = penalty;
    best = mask;
  }
  return best;
}

/* ---- The widget. ---- */

/* Keeps the code of a text, or none if `length` is 0, and returns whether that has changed. It stands apart
 * so that its frame is gone before the repaint. */
PANELC_APART uint8_t panelc_qr_encode(const uint8_t* data, uint8_t* state, const char* text, uint8_t length) {
  const uint8_t shown = state[PANELC_QR_MASK];
  panelc_qr code;
  uint16_t i;
  state[PANELC_QR_MASK] = 0;
  if (!length) return shown != 0;
  code.data = data;
  code.squares = state + PANELC_QR_SQUARES;
  code.text = text;
  code.length = length;
  code.side = (uint8_t)panelc_qr_word(data, PANELC_QR_SIDE);
  code.has_changed = !shown;
  if (shown) {
    panelc_qr_toggle_mask(&code, (uint8_t)(shown - 1));
  } else {
    for (i = 0; 8 * i < (uint16_t)(code.side * code.side); ++i)
      code.squares[i] = PANELC_BYTE(panelc_section(data, PANELC_QR_FIXED_DARK) + i);
  }
  for (i = 0; i < panelc_qr_word(data, PANELC_QR_BLOCKS); ++i) panelc_qr_place_block(&code, (uint8_t)i);
  state[PANELC_QR_MASK] = code.has_changed ? (uint8_t)(panelc_qr_best_mask(&code) + 1) : shown;
  panelc_qr_toggle_mask(&code, (uint8_t)(state[PANELC_QR_MASK] - 1));
  return code.has_changed;
}

/* The light squares and the margin are a fixed item beneath it. */
static inline void panelc_draw_qr(panelc_canvas* canvas, const uint8_t* data, uint8_t* state) {
  const uint16_t scale = panelc_qr_word(data, PANELC_QR_SCALE);
  panelc_box part;
  panelc_area(&part, data);
  if (!state[PANELC_QR_MASK] || !panelc_clip(&part, &canvas->tile)) return;
  panelc_take_ink(canvas, data);
  for (; part.top < part.bottom; ++part.top) {
    const uint16_t across = (uint16_t)(part.left - panelc_at(data, PANELC_X));
    const uint16_t row = (uint16_t)((uint16_t)(part.top - panelc_at(data, PANELC_Y)) / scale);
    uint16_t square = (uint16_t)(row * panelc_qr_word(data, PANELC_QR_SIDE) + across / scale);
    uint16_t within = across % scale;
    int16_t x;
    for (x = part.left; x < part.right; ++x) {
      if (panelc_qr_is_dark(state + PANELC_QR_SQUARES, square)) canvas->plot(canvas, x, part.top, 255);
      if (++within < scale) continue;
      within = 0;
      ++square;
    }
  }
}

/* A text that is too long takes the code away, since the old one would be scanned in its place. */
static inline panelc_status panelc_qr_set(const panelc_io* io, panelc_repainter repaint, const uint8_t* data,
                                          uint8_t* state, const char* utf8) {
  const uint8_t most = panelc_low(data, PANELC_MAX);
  panelc_status status = PANELC_OK;
  panelc_box area;
  uint16_t length = 0;
  while (utf8 && length <= most && utf8[length]) ++length;
  panelc_area(&area, data);
  if (panelc_qr_encode(data, state, utf8, length > most ? 0 : (uint8_t)length) || !(state[0] & PANELC_SURE))
    status = panelc_settle(state, repaint(io, &area));
  return status == PANELC_OK && length > most ? PANELC_BAD_ARGUMENT : status;
}
