// How the runtime reads a widget. All that a widget needs is one array in flash: a row of big-endian words,
// and after them the tables and templates that the last four words point to. compiler/firmware/widget_data.h
// writes such arrays.

/* ---- Widgets. Each is one array that starts with these 16-bit words. ---- */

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
  PANELC_DEPTH,  /* of tiles: bytes a pixel, or 0 for bands of eight rows; of bitmaps: bits a pixel */
  PANELC_INK,    /* a tile's colours; in bands, the top pixel's bit if ink sets it... */
  PANELC_PAPER,  /* ...and that bit in any case */
  PANELC_GAP_US,
  PANELC_TABLE, /* from here, offsets into the array */
  PANELC_ERASE,
  PANELC_OPEN,
  PANELC_CLOSE,
  PANELC_WORDS
};

/* `right` and `bottom` lie just outside. */
typedef struct {
  int16_t left;
  int16_t top;
  int16_t right;
  int16_t bottom;
} panelc_box;

static inline int16_t panelc_at(const uint8_t* data, uint8_t word) {
  return (int16_t)panelc_word(data + 2 * word);
}

/* The low byte of a word. */
static inline uint8_t panelc_low(const uint8_t* data, uint8_t word) {
  return PANELC_BYTE(data + 2 * word + 1);
}

static inline const uint8_t* panelc_section(const uint8_t* data, uint8_t word) {
  return data + (uint16_t)panelc_at(data, word);
}

/* Reads a word of flash and moves on. */
#define PANELC_NEXT_WORD(word, address)                      \
  do {                                                       \
    uint8_t high_byte;                                       \
    uint8_t low_byte;                                        \
    PANELC_NEXT_BYTE(high_byte, address);                    \
    PANELC_NEXT_BYTE(low_byte, address);                     \
    (word) = (int16_t)((uint16_t)high_byte << 8 | low_byte); \
  } while (0)

/* Every widget asks this for every tile, so it reads straight on. */
static inline void panelc_area(panelc_box* box, const uint8_t* data) {
  int16_t width;
  int16_t height;
  PANELC_NEXT_WORD(box->left, data);
  PANELC_NEXT_WORD(box->top, data);
  PANELC_NEXT_WORD(width, data);
  PANELC_NEXT_WORD(height, data);
  box->right = (int16_t)(box->left + width);
  box->bottom = (int16_t)(box->top + height);
}

/* Returns whether anything is left of `box`. */
static inline uint8_t panelc_clip(panelc_box* box, const panelc_box* to) {
  if (box->left < to->left) box->left = to->left;
  if (box->top < to->top) box->top = to->top;
  if (box->right > to->right) box->right = to->right;
  if (box->bottom > to->bottom) box->bottom = to->bottom;
  return box->left < box->right && box->top < box->bottom;
}

/* A box without width counts as none. */
static inline void panelc_unite(panelc_box* box, const panelc_box* with) {
  if (with->left >= with->right) return;
  if (box->left >= box->right) *box = *with;
  if (box->left > with->left) box->left = with->left;
  if (box->top > with->top) box->top = with->top;
  if (box->right < with->right) box->right = with->right;
  if (box->bottom < with->bottom) box->bottom = with->bottom;
}

/* A widget that remembers has a few bytes of RAM, its state. All zeros are how it looks when its screen
 * appears. The first byte has these flags. */
enum {
  PANELC_SURE = 1,   /* the panel shows what the state says, so only changes need be sent */
  PANELC_WAS_SET = 2 /* since its screen appeared */
};

static inline uint16_t panelc_recall(const uint8_t* at) {
  return (uint16_t)((uint16_t)at[0] << 8 | at[1]);
}

static inline void panelc_remember(uint8_t* at, uint16_t value) {
  at[0] = (uint8_t)(value >> 8);
  at[1] = (uint8_t)value;
}

/* After a failure nobody knows what the panel shows, so the next update draws the whole widget. */
static inline panelc_status panelc_settle(uint8_t* state, panelc_status status) {
  state[0] = status == PANELC_OK ? PANELC_WAS_SET | PANELC_SURE : PANELC_WAS_SET;
  return status;
}

/* A line of text, as indexes into its widget's table. */
typedef struct {
  const uint8_t* data;
  uint8_t* glyphs; /* the caller's, as long as its field, since RAM is scarce */
  int16_t pen;
  uint8_t length;
  uint8_t is_full; /* a character has found no room */
} panelc_line;

/* A widget being drawn with the module's own commands. */
typedef struct {
  panelc_out out;
  panelc_line line;
  int16_t box[4]; /* left, top, right, bottom: the arguments of templates */
} panelc_job;

static inline int16_t panelc_get(const panelc_job* job, uint8_t word) {
  return panelc_at(job->line.data, word);
}

static inline const uint8_t* panelc_find(const panelc_job* job, uint8_t word) {
  return panelc_section(job->line.data, word);
}

static inline void panelc_run(panelc_job* job, uint8_t word) {
  panelc_play_template(&job->out, panelc_find(job, word), job->box);
}

/* Plays a template that fills a rectangle. */
static inline void panelc_run_over(panelc_job* job, uint8_t word, const panelc_box* box) {
  job->box[0] = box->left;
  job->box[1] = box->top;
  job->box[2] = (int16_t)(box->right - 1);
  job->box[3] = (int16_t)(box->bottom - 1);
  panelc_run(job, word);
}

static inline void panelc_begin(panelc_job* job, const panelc_io* io, const uint8_t* data) {
  panelc_open(&job->out, io);
  job->line.data = data;
  job->out.gap_us = (uint16_t)panelc_get(job, PANELC_GAP_US);
}
