#include "lock.h"

#include <string.h>

enum { CODE_LENGTH = 4, STEPS_UNTIL_SLEEP = 10000 / LOCK_STEP_MS };

static const char code[CODE_LENGTH + 1] = "2580";
static char typed[CODE_LENGTH];
static uint8_t length;
static uint8_t is_wrong;
static uint8_t is_open;
static uint16_t idle_steps;
static int brightness = 80;

/* Each call sends only what has changed, so this sets everything. */
static void show_entry(const panelc_io* io) {
  keypad_set_prompt(io, is_wrong ? KEYPAD_PROMPT_WRONG : KEYPAD_PROMPT_ASKING);
  for (uint8_t dot = 0; dot < CODE_LENGTH; ++dot) keypad_set_dot(io, dot, dot < length);
  keypad_enable_back(io, length > 0);
  keypad_enable_enter(io, length == CODE_LENGTH);
}

static void close_door(const panelc_io* io) {
  is_open = is_wrong = length = 0;
  keypad_show_locked(io);
  show_entry(io);
}

static void set_brightness(const panelc_io* io, int percent) {
  brightness = percent;
  keypad_backlight(io, percent);
  keypad_set_light(io, percent);
  keypad_set_percent_int(io, percent);
}

static void try_code(const panelc_io* io) {
  is_open = memcmp(typed, code, CODE_LENGTH) == 0;
  is_wrong = !is_open;
  length = 0;
  if (!is_open) return;
  keypad_show_open(io);
  set_brightness(io, brightness);
}

static void type(char digit) {
  is_wrong = 0;
  if (length < CODE_LENGTH) typed[length++] = digit;
}

static void click(const panelc_io* io, const panelc_event* event) {
  switch (event->clicked) {
    case KEYPAD_TOUCH_DIGIT: type((char)('1' + event->which)); break;
    case KEYPAD_TOUCH_ZERO: type('0'); break;
    case KEYPAD_TOUCH_BACK: --length; break;
    case KEYPAD_TOUCH_ENTER: try_code(io); break;
    case KEYPAD_TOUCH_LOCK: close_door(io); break;
  }
  if (!is_open) show_entry(io);
}

/* Left alone, the door locks and the panel sleeps. The touch that wakes it presses nothing. */
static void mind_sleep(const panelc_io* io, int is_touched) {
  if (is_touched) {
    if (idle_steps == STEPS_UNTIL_SLEEP) keypad_wake(io);
    idle_steps = 0;
  } else if (idle_steps < STEPS_UNTIL_SLEEP && ++idle_steps == STEPS_UNTIL_SLEEP) {
    keypad_sleep(io);
    close_door(io);
  }
}

void lock_begin(const panelc_io* io) {
  /* The module may have slept through a restart of this processor. */
  keypad_wake(io);
  close_door(io);
}

int lock_step(const panelc_io* io) {
  panelc_event event;
  keypad_poll(io, &event);
  mind_sleep(io, event.is_touched);
  if (event.clicked) click(io, &event);
  if (event.changed == KEYPAD_TOUCH_LIGHT) set_brightness(io, (int)event.value);
  return is_open;
}
