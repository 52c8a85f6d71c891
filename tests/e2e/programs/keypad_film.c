/* Works the lock of examples/keypad with a finger, and prints what it sends for scripts/film.py. */
#include "host_io.h"
#include "lock.h"

static panelc_io module;
static int finger[2] = {-1, -1};
static int answered;

static int answer(void* user, uint16_t timeout_ms) {
  (void)user;
  if (timeout_ms == 0) return -1;
  answered = (answered + 1) % 4;
  return finger[(answered + 3) % 4 / 2] >> (answered % 2 ? 8 : 0) & 255;
}

static void hold(int x, int y, int ms) {
  int passed;
  finger[0] = x;
  finger[1] = y;
  for (passed = 0; passed < ms; passed += LOCK_STEP_MS) {
    lock_step(&module);
    print_delay(NULL, LOCK_STEP_MS * 1000UL);
  }
  printf("# frame %d\n", ms);
}

static void tap_key(int column, int row, int ms_after) {
  hold(44 + 76 * column, 107 + 59 * row, 200);
  hold(-1, -1, ms_after);
}

int main(void) {
  int i;
  module = io;
  module.read = answer;
  keypad_start(&module);
  printf("B %d\n", KEYPAD_BAUD);
  lock_begin(&module);
  hold(-1, -1, 900);
  for (i = 0; i < 4; ++i) tap_key(i % 3, i / 3, 200);
  tap_key(2, 3, 1000);
  for (i = 0; i < 4; ++i) tap_key(1, i, 200);
  tap_key(2, 3, 900);
  for (i = 0; i < 10; ++i) hold(168 - 12 * i, 229, 80);
  hold(-1, -1, 700);
  hold(120, 284, 300);
  return 0;
}
