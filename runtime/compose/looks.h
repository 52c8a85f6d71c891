// A widget's looks. They have data and a state of their own, and lie just beneath it: their backgrounds are
// the variants of a layer, and each may give the widget another ink. compiler/firmware/compose/look_table.h
// writes their table.

/* ---- Looks. ---- */

/* As for variants, the state has flags and a word for the look that shows. Then come the one that firmware
 * chose, and the one that the value picked, which counts while firmware's choice is the first. */
enum { PANELC_LOOK_CHOSEN = 3, PANELC_LOOK_PICKED, PANELC_LOOK_STATE };

/* An entry of the table: a byte of flags, three of ink, and two limits of 32 bits. Those have PANELC_ROOM
 * decimals. */
enum { PANELC_LOOK_ABOVE = 4, PANELC_LOOK_BELOW = 8, PANELC_LOOK_STRIDE = 12 };
enum { PANELC_HAS_INK = 1, PANELC_HAS_ABOVE = 2, PANELC_HAS_BELOW = 4 };

/* The number value / 10^decimals, or none. */
typedef struct {
  int32_t value;
  uint8_t decimals;
  uint8_t is_known;
  uint8_t colons; /* of a time that was given as text, whose value counts its last part */
} panelc_reading;

#define PANELC_LARGEST_READING 2147483647L

static inline panelc_reading panelc_reading_of(int32_t value, uint8_t decimals) {
  panelc_reading reading;
  reading.value = value;
  reading.decimals = decimals;
  reading.is_known = 1;
  reading.colons = 0;
  return reading;
}

static inline uint8_t panelc_digits_at(const char* text) {
  uint8_t count = 0;
  while (count < 4 && text[count] >= '0' && text[count] <= '9') ++count;
  return count;
}

static inline int32_t panelc_times_sixty(int32_t value) {
  const int32_t most = PANELC_LARGEST_READING / 61;
  return (value > most ? most : value < -most ? -most : value) * 60;
}

/* The number or the time that a text starts with. A comma before three digits parts thousands, and any other
 * is a point. */
static inline panelc_reading panelc_reading_in(const char* text) {
  panelc_reading reading = {0, 0, 0, 0};
  uint8_t is_negative;
  uint8_t is_past_point = 0;
  if (!text) return reading;
  while (*text == ' ') ++text;
  is_negative = *text == '-';
  if (is_negative || *text == '+') ++text;
  for (; *text; ++text) {
    const uint8_t following = is_past_point ? 0 : panelc_digits_at(text + 1);
    if (*text == ',' && following == 3) continue;
    if ((*text == '.' || *text == ',') && !is_past_point) {
      is_past_point = 1;
    } else if (*text == ':' && following == 2) {
      reading.value = panelc_times_sixty(reading.value) + (text[1] - '0') * 10 + (text[2] - '0');
      ++reading.colons;
      text += 2;
    } else if (*text < '0' || *text > '9') {
      break;
    } else if (reading.value < PANELC_LARGEST_READING / 10 && reading.decimals < 255) {
      reading.value = reading.value * 10 + (*text - '0');
      reading.decimals = (uint8_t)(reading.decimals + is_past_point);
      reading.is_known = 1;
    } else if (!is_past_point) {
      reading.value = PANELC_LARGEST_READING;
    }
  }
  if (is_negative) reading.value = -reading.value;
  return reading;
}

static inline const uint8_t* panelc_look_entry(const uint8_t* data, uint8_t look) {
  return panelc_section(data, PANELC_TABLE) + (size_t)look * PANELC_LOOK_STRIDE;
}

static inline int32_t panelc_look_limit(const uint8_t* at) {
  return (int32_t)((uint32_t)panelc_word(at) << 16 | panelc_word(at + 2));
}

/* Notes the last look whose limits the reading keeps to, or else the first. It sends nothing.
 * PANELC_ALIGN is set where a time with one colon is of hours and minutes. */
static inline void panelc_pick_look(const uint8_t* data, uint8_t* state, panelc_reading reading) {
  const uint8_t decimals = (uint8_t)panelc_at(data, PANELC_ROOM);
  uint8_t look = reading.is_known ? (uint8_t)(panelc_at(data, PANELC_COUNT) - 1) : 0;
  const uint8_t counts_minutes = reading.colons == 1 && panelc_at(data, PANELC_ALIGN);
  int32_t value = counts_minutes ? panelc_times_sixty(reading.value) : reading.value;
  int8_t lean = 0; /* the sign of the digits that were dropped */
  for (; reading.decimals > decimals; --reading.decimals, value /= 10) {
    if (value % 10) lean = value < 0 ? -1 : 1;
  }
  for (; reading.decimals < decimals; ++reading.decimals) {
    const int32_t most = PANELC_LARGEST_READING / 10;
    value = (value > most ? most : value < -most ? -most : value) * 10;
  }
  for (; look; --look) {
    const uint8_t* entry = panelc_look_entry(data, look);
    const int32_t above = panelc_look_limit(entry + PANELC_LOOK_ABOVE);
    const int32_t below = panelc_look_limit(entry + PANELC_LOOK_BELOW);
    const uint8_t asked = PANELC_BYTE(entry) & (PANELC_HAS_ABOVE | PANELC_HAS_BELOW);
    uint8_t met = 0;
    if (value > above || (value == above && lean > 0)) met |= PANELC_HAS_ABOVE;
    if (value < below || (value == below && lean < 0)) met |= PANELC_HAS_BELOW;
    if (asked && (met & asked) == asked) break;
  }
  state[PANELC_LOOK_PICKED] = look;
}

static inline uint8_t panelc_due_look(const uint8_t* state) {
  return state[state[PANELC_LOOK_CHOSEN] ? PANELC_LOOK_CHOSEN : PANELC_LOOK_PICKED];
}

static inline uint8_t panelc_shows_due_look(const uint8_t* state) {
  return (state[0] & PANELC_SURE) && panelc_recall(state + 1) == panelc_due_look(state);
}

static inline panelc_status panelc_repaint_nothing(const panelc_io* io, panelc_box* box) {
  (void)io;
  (void)box;
  return PANELC_OK;
}

/* What a setter repaints with. If another look is due, the setter need only remember its value:
 * panelc_show_look() then sends both at once. */
static inline panelc_repainter panelc_repainter_in_look(const uint8_t* state, panelc_repainter repaint) {
  return panelc_shows_due_look(state) ? repaint : panelc_repaint_nothing;
}

/* `status` is that of the setter which has just run. */
static inline panelc_status panelc_show_look(const panelc_io* io, panelc_repainter repaint,
                                             const uint8_t* data, uint8_t* state, panelc_status status) {
  panelc_box area;
  panelc_status sent;
  if (panelc_shows_due_look(state)) return status;
  panelc_remember(state + 1, panelc_due_look(state));
  panelc_area(&area, data);
  sent = panelc_settle(state, repaint(io, &area));
  return sent == PANELC_OK ? status : sent;
}

static inline panelc_status panelc_choose_look(const panelc_io* io, panelc_repainter repaint,
                                               const uint8_t* data, uint8_t* state, uint8_t look) {
  if (look >= panelc_at(data, PANELC_COUNT)) return PANELC_BAD_ARGUMENT;
  state[PANELC_LOOK_CHOSEN] = look;
  return panelc_show_look(io, repaint, data, state, PANELC_OK);
}

/* A paint function calls these around a widget that has looks. */
static inline void panelc_put_on_look(panelc_canvas* canvas, const uint8_t* data, const uint8_t* state) {
  const uint8_t* entry = panelc_look_entry(data, (uint8_t)panelc_recall(state + 1));
  if (PANELC_BYTE(entry) & PANELC_HAS_INK) canvas->tint = entry;
}

static inline void panelc_take_off_look(panelc_canvas* canvas) {
  canvas->tint = NULL; /* NOLINT(modernize-use-nullptr): this is C too */
}
