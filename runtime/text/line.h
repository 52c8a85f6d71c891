// From the UTF-8 that firmware gives to a line of glyphs. compiler/firmware/text/glyph_table.h describes the
// table.

/* ---- Setting text. ---- */

/* The flags in the word PANELC_MAX. */
enum {
  PANELC_HOLDS_NUMBERS = 0x100, /* a text that would lose a digit is shown as dashes */
  PANELC_HAS_SPELLINGS = 0x200, /* they follow the table's entries */
  PANELC_ONLY_TEXT = 0x400,     /* even a number at the start of a text may be cut */
  PANELC_WIDE = 0x800           /* the table is so long that an index takes two bytes */
};

/* An entry of the table: a 3-byte character, its advance, and then its code or its bitmap. */
enum {
  PANELC_ADVANCE = 3,
  PANELC_CODE,
  PANELC_GLYPH_WIDTH = PANELC_CODE,
  PANELC_GLYPH_HEIGHT,
  PANELC_GLYPH_LEFT,
  PANELC_GLYPH_TOP,
  PANELC_GLYPH_BITS
};

#define PANELC_NO_ENTRY 0xFFFFU

static inline const uint8_t* panelc_entry(const uint8_t* data, uint16_t index) {
  return panelc_section(data, PANELC_TABLE) + (size_t)index * (uint8_t)panelc_at(data, PANELC_STRIDE);
}

static inline uint8_t panelc_index_size(const uint8_t* data) {
  return panelc_at(data, PANELC_MAX) & PANELC_WIDE ? 2 : 1;
}

static inline uint16_t panelc_look_up(const uint8_t* data, uint8_t plane, uint16_t character) {
  uint16_t index = (uint16_t)panelc_at(data, PANELC_COUNT);
  while (index--) {
    const uint8_t* entry = panelc_entry(data, index);
    if (panelc_word(entry + 1) == character && PANELC_BYTE(entry) == plane) break;
  }
  return index;
}

/* While a text is being set, line->pen is the room that is left. */
static inline void panelc_clear_text(panelc_line* line) {
  line->pen = panelc_at(line->data, PANELC_ROOM);
  line->length = 0;
  line->is_full = 0;
}

static inline void panelc_place_pen(panelc_line* line) {
  const int16_t before = (int16_t)(line->pen * panelc_low(line->data, PANELC_ALIGN) >> 1);
  line->pen = (int16_t)(panelc_at(line->data, PANELC_PEN_X) + before);
}

static inline void panelc_append(panelc_line* line, uint16_t index) {
  uint8_t* to = line->glyphs + line->length;
  uint8_t advance;
  if (index == PANELC_NO_ENTRY || line->is_full) return;
  advance = PANELC_BYTE(panelc_entry(line->data, index) + PANELC_ADVANCE);
  if (advance > line->pen || line->length == (uint8_t)panelc_at(line->data, PANELC_MAX)) {
    line->is_full = 1;
    return;
  }
  if (panelc_index_size(line->data) == 2) {
    to += line->length;
    *to++ = (uint8_t)(index >> 8);
  }
  *to = (uint8_t)index;
  line->pen = (int16_t)(line->pen - advance);
  ++line->length;
}

/* Returns PANELC_BAD_ARGUMENT if not even one can be shown. */
static inline uint8_t panelc_set_dashes(panelc_line* line) {
  const uint16_t dash = panelc_look_up(line->data, 0, '-');
  panelc_clear_text(line);
  while (dash != PANELC_NO_ENTRY && !line->is_full) panelc_append(line, dash);
  return line->length ? PANELC_OK : PANELC_BAD_ARGUMENT;
}

/* Unicode has several ways to write some characters. If the text starts with one that the field knows, this
 * appends what it stands for and returns its size in bytes. */
static inline uint8_t panelc_append_spelling(panelc_line* line, const char* utf8) {
  const uint8_t* at = panelc_entry(line->data, (uint16_t)panelc_at(line->data, PANELC_COUNT));
  const uint8_t step = panelc_index_size(line->data);
  uint8_t size;
  if (!(panelc_at(line->data, PANELC_MAX) & PANELC_HAS_SPELLINGS)) return 0;
  while ((size = PANELC_BYTE(at++)) != 0) {
    uint8_t same = 0;
    uint8_t count;
    while (same < size && (uint8_t)utf8[same] == PANELC_BYTE(at + same)) ++same;
    at += size;
    for (count = PANELC_BYTE(at++); count; --count, at += step) {
      if (same == size) panelc_append(line, step == 1 ? PANELC_BYTE(at) : panelc_word(at));
    }
    if (same == size) break;
  }
  return size;
}

/* Appends the text's first character, or '?' in its place, and moves on. Returns whether the field has it. */
static inline uint8_t panelc_append_next(panelc_line* line, const char** utf8) {
  const char* at = *utf8;
  const uint8_t spelt = panelc_append_spelling(line, at);
  const uint8_t first = (uint8_t)*at++;
  uint8_t more = (uint8_t)((first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0));
  uint16_t character = (uint16_t)(more ? first & 0x3F >> more : first);
  uint8_t plane = 0;
  uint16_t index;
  *utf8 += spelt;
  if (spelt) return 1;
  for (; more && ((uint8_t)*at & 0xC0) == 0x80; --more) {
    plane = (uint8_t)(character >> 10);
    character = (uint16_t)(character << 6 | ((uint8_t)*at++ & 0x3F));
  }
  *utf8 = at;
  if (more || (first & 0xC0) == 0x80) plane = 255;
  index = panelc_look_up(line->data, plane, character);
  panelc_append(line, index == PANELC_NO_ENTRY ? panelc_look_up(line->data, 0, '?') : index);
  return index != PANELC_NO_ENTRY;
}

static inline uint8_t panelc_is_digit(char character) {
  return character >= '0' && character <= '9';
}

/* Whether a character that follows a digit parts groups of them, as in 1 234, 1,234 or 12,34,567. `first` is
 * its first byte, and `at` what comes after it. A point may be a decimal one, so it counts only if another
 * mark follows, or if `earlier`, the one before the last group, was a point too. */
static inline uint8_t panelc_parts_groups(char first, const char* at, char earlier) {
  uint8_t digits = 0;
  for (; digits < 4 && panelc_is_digit(*at); ++at) ++digits;
  if (digits == 2) return first == ',' && *at == ',';
  if (digits != 3) return 0;
  if (first == '.') return earlier == '.' || ((*at == '.' || *at == ',') && panelc_is_digit(at[1]));
  return first == ' ' || first == ',' || first == '\'' || (uint8_t)first >= 0x80;
}

/* Where a text's characters stand, with regard to a number that must not be misread. */
enum { PANELC_PAST_NUMBER, PANELC_BEFORE_DIGITS, PANELC_IN_DIGITS, PANELC_ALL_NUMBER };

/* A text's number ends with its whole part, and a text that starts with a letter has none. What is left out
 * does not end it, since the digits on both sides would then meet. */
static inline uint8_t panelc_place_after(uint8_t place, char first, uint8_t is_left_out) {
  const uint8_t is_letter = (uint8_t)((first | 0x20) - 'a') < 26;
  if (place == PANELC_PAST_NUMBER || place == PANELC_ALL_NUMBER) return place;
  if (is_left_out && (place == PANELC_IN_DIGITS || !is_letter)) return place;
  if (panelc_is_digit(first)) return PANELC_IN_DIGITS;
  if (place == PANELC_BEFORE_DIGITS && (first == ' ' || first == '-' || first == '+')) return place;
  return PANELC_PAST_NUMBER;
}

/* Takes as much of the text as fits, and places the pen. Only codes from the table are ever sent, so no text
 * can become a command.
 *
 * A number that has lost a digit, or anything before one, would be read as another number, so it becomes
 * dashes. A text is a number if the field holds numbers, or if it stands in `glyphs` itself, which is where
 * the setters of numbers put it. Any other text may start with one. Returns PANELC_BAD_ARGUMENT if not even
 * one dash can be shown. */
static inline uint8_t panelc_set_text(panelc_line* line, const char* utf8, uint8_t* glyphs) {
  const uint8_t is_figure = utf8 == (const char*)glyphs;
  const int16_t flags = panelc_at(line->data, PANELC_MAX);
  uint8_t place = flags & PANELC_ONLY_TEXT ? PANELC_PAST_NUMBER : PANELC_BEFORE_DIGITS;
  uint8_t has_lost = 0;
  char parting = 0;
  uint8_t status = PANELC_OK;
  if (is_figure || (flags & PANELC_HOLDS_NUMBERS)) place = PANELC_ALL_NUMBER;
  line->glyphs = glyphs;
  panelc_clear_text(line);
  while (utf8 && *utf8 && (place != PANELC_PAST_NUMBER || !line->is_full)) {
    const char first = *utf8;
    const uint8_t length = line->length;
    const uint8_t is_held = panelc_append_next(line, &utf8);
    /* A '?' in a digit's place shows that something is missing. */
    const uint8_t is_marked = !is_held && line->length != length && place != PANELC_ALL_NUMBER;
    if (place == PANELC_IN_DIGITS && panelc_parts_groups(first, utf8, parting)) {
      parting = first;
    } else {
      place = is_marked ? (uint8_t)PANELC_PAST_NUMBER : panelc_place_after(place, first, !is_held);
    }
    if ((!is_held && !is_marked && first != '+') || line->is_full) has_lost = 1;
    if (has_lost && place != PANELC_PAST_NUMBER && (is_figure || panelc_is_digit(first))) {
      status = panelc_set_dashes(line);
      break;
    }
  }
  panelc_place_pen(line);
  return status;
}

/* The same for what panelc_figure() wrote. It is a fraction of the code, for firmware that sets only numbers.
 */
static inline uint8_t panelc_set_figure(panelc_line* line, const char* figure, uint8_t* glyphs) {
  uint8_t status = PANELC_OK;
  line->glyphs = glyphs;
  panelc_clear_text(line);
  for (; *figure && !line->is_full; ++figure) {
    const uint16_t index = panelc_look_up(line->data, 0, (uint8_t)*figure);
    if (index == PANELC_NO_ENTRY) line->is_full = 1;
    panelc_append(line, index);
  }
  if (line->is_full) status = panelc_set_dashes(line);
  panelc_place_pen(line);
  return status;
}

/* The same for a field that has the section PANELC_NUMERALS, which saves looking up. It holds an index and an
 * advance, a byte each, for every character from '-' to '9'. In place of the index of '/' stands how many
 * dashes fit, which is at least one. `glyphs` holds one more than that. */
enum { PANELC_NUMERALS = PANELC_OPEN, PANELC_DASH_COUNT = 2 * ('/' - '-') };

static inline uint8_t panelc_set_numerals(panelc_line* line, const char* figure, uint8_t* glyphs) {
  const uint8_t* numerals = panelc_section(line->data, PANELC_NUMERALS);
  line->glyphs = glyphs;
  for (;;) {
    uint8_t* to = line->glyphs;
    uint8_t count;
    panelc_clear_text(line);
    for (; *figure; ++figure, ++line->length) {
      const uint8_t* numeral = numerals + (uint8_t)(2 * (*figure - '-'));
      PANELC_NEXT_BYTE(*to++, numeral);
      line->pen = (int16_t)(line->pen - PANELC_BYTE(numeral));
    }
    if (line->pen >= 0 && line->length <= panelc_low(line->data, PANELC_MAX)) break;
    to = line->glyphs;
    figure = (const char*)to;
    for (count = PANELC_BYTE(numerals + PANELC_DASH_COUNT); count; --count) *to++ = '-';
    *to = 0;
  }
  panelc_place_pen(line);
  return PANELC_OK;
}

/* Any of the three. */
typedef uint8_t (*panelc_setter)(panelc_line* line, const char* text, uint8_t* glyphs);
