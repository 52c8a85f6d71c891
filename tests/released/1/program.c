#include "host_io.h"
#include "kept.h"

int main(void) {
  unsigned frame = 0;
  uint16_t delay_ms = 0;
  panelc_io deaf = io;
  deaf.read = NULL;
  const int failed = kept_install(&deaf) || kept_start(&io) || kept_set_language(KEPT_LANGUAGE_DE) ||
                     kept_show_home(&io) || kept_set_level(&io, "7") || kept_set_level_int(&io, 8) ||
                     kept_set_level_fixed(&io, 215, KEPT_LEVEL_DECIMALS) || kept_set_load(&io, 40) ||
                     kept_set_lamp(&io, KEPT_LAMP_LIT) || kept_next_blink(&io, &frame, &delay_ms) ||
                     kept_frame_blink(&io, 0);
  return failed || delay_ms != 200 || kept_hit_test(2, 2) != KEPT_TOUCH_TITLE || KEPT_WIDTH != 128 ||
         KEPT_FONT_BODY_ID != 200 || KEPT_EEPROM_SERIAL_SIZE != 8;
}
