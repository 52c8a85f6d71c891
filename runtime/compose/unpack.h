// Decodes packed colours.

static inline void panelc_point_at_symbol(panelc_color_reader* reader, uint8_t symbol) {
  const uint8_t lengths = symbol < reader->long_symbols ? (uint8_t)(symbol + 1) : reader->long_symbols;
  reader->pixel = reader->symbols + (uint16_t)(symbol * reader->depth + lengths);
}

/* Any token but a symbol. A copy that lies within `skipped` pixels is not entered. */
static inline void panelc_read_token(panelc_color_reader* reader, uint8_t token, uint16_t skipped) {
  panelc_far at = reader->at;
  uint16_t count;
  uint8_t byte;
  if (token < PANELC_RUN) {
    byte = (uint8_t)(token - (PANELC_LITERAL - 1));
    reader->run = byte;
    reader->pixel = at;
    reader->step = reader->depth;
    reader->at = at + (uint8_t)(byte * reader->depth);
    return;
  }
  byte = token < PANELC_NEAR_COPY ? (uint8_t)(token - PANELC_RUN) : token & 0x1F;
  if (byte > PANELC_WORD_LENGTH) {
    count = token < PANELC_NEAR_COPY ? (uint8_t)(byte - PANELC_RUN_BIAS) : byte;
  } else {
    if (byte == PANELC_WORD_LENGTH) PANELC_READ_ON(byte, at);
    count = (uint16_t)((uint16_t)byte << 8);
    PANELC_READ_ON(byte, at);
    count |= byte;
  }
  PANELC_READ_ON(byte, at);
  if (token >= PANELC_NEAR_COPY) {
    panelc_far source = at - 1 - byte;
    if (token >= PANELC_FAR_COPY) {
      source = reader->picture + (uint16_t)((uint16_t)byte << 8);
      PANELC_READ_ON(byte, at);
      source += byte;
    }
    if (count > skipped) {
      reader->at = source;
      /* A copy that ends the one that it is in need not be come back from. */
      if (count < reader->left) {
        panelc_resumption* after = reader->after + reader->nesting++;
        const uint16_t left = (uint16_t)(reader->left - count);
        const uint16_t offset = (uint16_t)(at - reader->picture);
        reader->left = count;
        after->at = offset;
        after->left = left;
      }
      return;
    }
  } else if (byte == PANELC_NO_SYMBOL) {
    reader->pixel = at;
    at += reader->depth;
  } else {
    panelc_point_at_symbol(reader, byte);
  }
  reader->at = at;
  reader->run = count;
}

/* Takes up the next token that has pixels of its own, or a copy that lies within `skipped` pixels. */
PANELC_APART void panelc_next_token(panelc_color_reader* reader, uint16_t skipped) {
  reader->step = 0;
  if (!reader->left) {
    const panelc_resumption* after = reader->after + --reader->nesting;
    reader->at = reader->picture + after->at;
    reader->left = after->left;
    reader->pending = PANELC_NO_SYMBOL;
  }
  do {
    uint8_t token = reader->pending;
    reader->pending = PANELC_NO_SYMBOL;
    if (token == PANELC_NO_SYMBOL) token = PANELC_FAR_BYTE(reader->at++);
    if (token >= PANELC_LITERAL) {
      panelc_read_token(reader, token, skipped);
      continue;
    }
    if (token >= reader->plain_symbols) {
      panelc_far pair = reader->symbols - (uint16_t)(2 * (uint8_t)(token - reader->plain_symbols + 1));
      PANELC_READ_ON(token, pair);
      reader->pending = PANELC_FAR_BYTE(pair);
    }
    panelc_point_at_symbol(reader, token);
    reader->run = token < reader->long_symbols ? PANELC_FAR_BYTE(reader->pixel - 1) : 1;
  } while (!reader->run);
  if (reader->run > reader->left) reader->run = reader->left;
  reader->left = (uint16_t)(reader->left - reader->run);
}

/* Writes `count` pixels of the token, and returns where they end. */
PANELC_APART uint8_t* panelc_write_token(const panelc_color_reader* reader, uint8_t* to, uint16_t count) {
  const uint8_t depth = reader->depth;
  const uint8_t back = (uint8_t)(depth - reader->step);
  panelc_far pixel = reader->pixel;
  do {
    uint8_t bytes = depth;
    do {
      uint8_t byte;
      PANELC_READ_ON(byte, pixel);
      *to++ = byte;
    } while (--bytes);
    pixel -= back;
  } while (--count);
  return to;
}

static inline void panelc_pass_token(panelc_color_reader* reader, uint16_t count) {
  reader->run = (uint16_t)(reader->run - count);
  reader->pixel += (uint8_t)((uint8_t)count * reader->step);
}

/* Writes pixels of one row, or passes pixels of one block if `to` is null. */
static inline void panelc_unpack(panelc_color_reader* reader, uint8_t* to, uint16_t count) {
  reader->position = (uint16_t)(reader->position + count);
  while (count) {
    uint16_t some;
#ifdef PANELC_UNPACKS_WORDS
    /* Over a long way, passing whole copies gains more. */
    if (panelc_has_words(reader) && (to || count < 512)) {
      some = count > 255 ? 255 : count;
      to = panelc_unpack_words(reader, to, (uint8_t)some);
      count = (uint16_t)(count - some);
      continue;
    }
#endif
    if (!reader->run) panelc_next_token(reader, to ? 0 : count);
    some = reader->run < count ? reader->run : count;
    if (to) to = panelc_write_token(reader, to, some);
    panelc_pass_token(reader, some);
    count = (uint16_t)(count - some);
  }
}

/* `row` counts through all the variants. Going forward within a block is cheapest. */
static inline void panelc_seek(panelc_color_reader* reader, panelc_far picture, uint16_t column,
                               uint16_t row) {
  const uint8_t shift = PANELC_FAR_BYTE(picture + PANELC_COLORS_SHIFT);
  const uint16_t block = (uint16_t)(row >> shift);
  const uint16_t position =
      (uint16_t)((uint16_t)(row - (block << shift)) * panelc_far_word(picture + PANELC_PACKED_WIDTH) +
                 column);
  if (reader->picture != picture || reader->block != block || reader->position > position) {
    const uint16_t entry = (uint16_t)(PANELC_COLORS_INDEX + 2 * block);
    reader->picture = picture;
    reader->symbols = picture + panelc_far_word(picture + PANELC_COLORS_SYMBOLS);
    reader->long_symbols = PANELC_FAR_BYTE(picture + PANELC_COLORS_LONG);
    reader->plain_symbols = PANELC_FAR_BYTE(picture + PANELC_COLORS_PLAIN);
    reader->pixel = reader->at = picture + panelc_far_word(picture + entry);
    reader->block = block;
    reader->position = reader->run = 0;
    reader->left = 0xFFFF;
    reader->depth = PANELC_FAR_BYTE(picture + PANELC_COLORS_DEPTH);
    reader->pending = PANELC_NO_SYMBOL;
    reader->nesting = reader->step = 0;
#ifdef PANELC_REACHES_FAR
    reader->is_in_one_segment = (uint16_t)picture < 0xFFFF - panelc_far_word(picture + PANELC_COLORS_SIZE);
#endif
  }
  if (reader->position != position) {
    /* NOLINTNEXTLINE(modernize-use-nullptr): this is C too */
    panelc_unpack(reader, NULL, (uint16_t)(position - reader->position));
  }
}
