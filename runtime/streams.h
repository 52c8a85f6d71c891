// The player of bytecode: a stream as an array in flash. compiler/firmware/bytecode.h describes the format.

/* ---- Streams. Nothing from here to the Arduino adapters is meant to be called directly. ---- */

enum {
  PANELC_OP_END = 0, /* 1 to PANELC_OP_MOST_BYTES: that many bytes follow */
  PANELC_OP_MOST_BYTES = 0xEF,
  PANELC_OP_WAIT_US,
  PANELC_OP_WAIT_MS,
  PANELC_OP_AWAIT,
  PANELC_OP_DC,
  PANELC_OP_RESET,
  PANELC_OP_DRAIN,
  PANELC_OP_BYTE, /* these three fill in an argument: its index and an offset follow */
  PANELC_OP_ESCAPED,
  PANELC_OP_DECIMAL,
  PANELC_OP_BITS /* only in a window: see panelc_command() */
};

typedef struct {
  const panelc_io* io;
  uint16_t gap_us;
  uint8_t status;
  uint8_t count;
  uint8_t bytes[11]; /* the longest command of a character LCD */
} panelc_out;

static inline uint16_t panelc_word(const uint8_t* at) {
  uint8_t high;
  PANELC_NEXT_BYTE(high, at);
  return (uint16_t)((uint16_t)high << 8 | PANELC_BYTE(at));
}

PANELC_APART void panelc_open(panelc_out* out, const panelc_io* io) {
  out->io = io;
  out->gap_us = 0;
  out->count = 0;
  out->status = io && io->write && io->delay_us ? PANELC_OK : PANELC_BAD_ARGUMENT;
}

static inline void panelc_write(panelc_out* out, const uint8_t* bytes, size_t count) {
  if (!count || out->status != PANELC_OK) return;
  out->io->write(out->io->user, bytes, count);
  if (panelc_failed_ && panelc_failed_user_ == out->io->user) {
    panelc_failed_ = 0;
    out->status = PANELC_TIMEOUT;
  }
  if (out->gap_us) out->io->delay_us(out->io->user, out->gap_us);
}

static inline panelc_status panelc_flush(panelc_out* out) {
  panelc_write(out, out->bytes, out->count);
  out->count = 0;
  return (panelc_status)out->status;
}

PANELC_APART void panelc_put(panelc_out* out, uint8_t byte) {
  if (out->count == sizeof out->bytes) panelc_flush(out);
  out->bytes[out->count++] = byte;
}

/* Waits for a byte, or with -1 for silence. A babbling line cannot keep it for ever. */
static inline void panelc_await(panelc_out* out, int wanted) {
  const panelc_io* io = out->io;
  uint8_t tries;
  if (!io->read) {
    if (wanted >= 0) io->delay_us(io->user, PANELC_BLIND_WAIT_MS * 1000UL);
    return;
  }
  for (tries = 0; tries < 32; ++tries) {
    const int byte = io->read(io->user, wanted < 0 ? 0 : PANELC_TIMEOUT_MS);
    if (byte == wanted) return;
    if (byte < 0) break;
  }
  if (wanted >= 0) out->status = PANELC_TIMEOUT;
}

/* Carries out an instruction that has a word after it. */
static inline void panelc_act(panelc_out* out, uint8_t op, uint16_t operand, uint8_t listens) {
  const panelc_io* io = out->io;
  if (panelc_flush(out) != PANELC_OK) return;
  if (op <= PANELC_OP_WAIT_MS) {
    if (operand) io->delay_us(io->user, op == PANELC_OP_WAIT_MS ? operand * (uint32_t)1000 : operand);
  } else if (!listens || op == PANELC_OP_DC || op == PANELC_OP_RESET) {
    void (*set)(void*, int) = op == PANELC_OP_DC ? io->set_dc : io->set_reset;
    if (set) set(io->user, (int)operand);
    /* A board may tie reset to its own, but nothing works without D/C. */
    if (!set && op == PANELC_OP_DC) out->status = PANELC_BAD_ARGUMENT;
  } else {
    panelc_await(out, op == PANELC_OP_AWAIT ? (int)operand : -1);
  }
}

/* Plays up to the end or to the next placeholder, and returns where it stopped. Only a stream that `listens`
 * may wait for an answer. That is a constant, so firmware in which none does has no code for it. */
static inline const uint8_t* panelc_play_ops(panelc_out* out, const uint8_t* at, uint8_t listens) {
  for (;;) {
    uint8_t op = PANELC_BYTE(at);
    if (op == PANELC_OP_END || op >= PANELC_OP_BYTE) return at;
    ++at;
    if (op <= PANELC_OP_MOST_BYTES) {
      do {
        uint8_t byte;
        PANELC_NEXT_BYTE(byte, at);
        panelc_put(out, byte);
      } while (--op);
    } else {
      panelc_act(out, op, panelc_word(at), listens);
      at += 2;
    }
  }
}

static inline const uint8_t* panelc_play_fixed(panelc_out* out, const uint8_t* at) {
  return panelc_play_ops(out, at, 1);
}

/* For a stream that waits for no answer. */
PANELC_APART panelc_status panelc_send(const panelc_io* io, const uint8_t* stream) {
  panelc_out out;
  panelc_open(&out, io);
  panelc_play_ops(&out, stream, 0);
  return panelc_flush(&out);
}

static inline panelc_status panelc_play(const panelc_io* io, const uint8_t* stream) {
  panelc_out out;
  panelc_open(&out, io);
  panelc_play_fixed(&out, stream);
  return panelc_flush(&out);
}

static inline uint16_t panelc_far_word(panelc_far at) {
#ifdef PANELC_REACHES_FAR
  return (uint16_t)((uint16_t)PANELC_FAR_BYTE(at) << 8 | PANELC_FAR_BYTE(at + 1));
#else
  return panelc_word(at);
#endif
}

/* For the streams of a project that has more than an AVR's pointers reach. */
static inline panelc_status panelc_play_far(const panelc_io* io, panelc_far at) {
  panelc_out out;
  uint8_t op;
  panelc_open(&out, io);
  while ((op = PANELC_FAR_BYTE(at++)) != PANELC_OP_END) {
    if (op <= PANELC_OP_MOST_BYTES) {
      for (; op; --op) panelc_put(&out, PANELC_FAR_BYTE(at++));
    } else {
      panelc_act(&out, op, panelc_far_word(at), 1);
      at += 2;
    }
  }
  return panelc_flush(&out);
}

/* Plays a stream with placeholders, and returns what follows it. */
static inline const uint8_t* panelc_play_template(panelc_out* out, const uint8_t* at,
                                                  const int16_t* arguments) {
  for (;; at += 3) {
    uint8_t op;
    uint16_t value;
    at = panelc_play_fixed(out, at);
    op = PANELC_BYTE(at);
    if (op == PANELC_OP_END) return at + 1;
    value = (uint16_t)(arguments[PANELC_BYTE(at + 1)] + (int8_t)PANELC_BYTE(at + 2));
    if (op == PANELC_OP_ESCAPED && value >= 255) {
      panelc_put(out, 255);
      value = (uint16_t)(value - 255);
    } else if (op == PANELC_OP_DECIMAL) {
      if (value >= 100) panelc_put(out, (uint8_t)('0' + value / 100));
      if (value >= 10) panelc_put(out, (uint8_t)('0' + value / 10 % 10));
      value = (uint16_t)('0' + value % 10);
    }
    panelc_put(out, (uint8_t)value);
  }
}
