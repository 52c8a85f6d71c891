/* The cursors of docs/fields.md: each goes along its number, and turns one digit up on the way. */
#include "fields_cursor.h"
#include "host_io.h"

int main(void) {
  int32_t step = 1;
  int32_t volts = 500;
  int32_t amps = 1250;
  fields_cursor_start(&io);
  fields_cursor_show_home(&io);
  for (int digit = 0; digit < 4; ++digit, step *= 10) {
    for (int turn = 0; turn < 2; ++turn) {
      volts += turn * step;
      amps += turn * step;
      fields_cursor_set_volts_fixed(&io, volts, FIELDS_CURSOR_VOLTS_DECIMALS);
      fields_cursor_set_amps_fixed(&io, amps, FIELDS_CURSOR_AMPS_DECIMALS);
      fields_cursor_cursor_volts(&io, digit);
      fields_cursor_cursor_amps(&io, digit);
      puts("# frame 600");
    }
  }
  return 0;
}
