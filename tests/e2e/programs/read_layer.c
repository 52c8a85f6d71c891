/* For an AVR: reads stretches of a packed picture, and sleeps only if their checksum is right. layer.h has
 * the picture, the stretches and the sum. */
#include <avr/interrupt.h>
#include <avr/sleep.h>

#include "panelc.h"

#include "layer.h"

int main(void) {
  panelc_color_reader reader = {0};
  uint16_t sum = 0;
  for (const uint16_t* stretch = stretches; pgm_read_word(stretch + 2); stretch += 3) {
    uint8_t bytes[2 * 320];
    const uint16_t count = pgm_read_word(stretch + 2);
    panelc_seek(&reader, PANELC_FAR(layer), pgm_read_word(stretch), pgm_read_word(stretch + 1));
    panelc_unpack(&reader, bytes, count);
    for (uint16_t i = 0; i < 2 * count; ++i) sum = sum * 31 + bytes[i];
  }
  while (sum != SUM) continue;
  cli();
  sleep_enable();
  sleep_cpu();
}
