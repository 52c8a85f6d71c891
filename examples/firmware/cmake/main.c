/* Drives the module through standard output, where a microcontroller would use its UART. */
#define _POSIX_C_SOURCE 199309L
#include <stdio.h>
#include <time.h>

#include "thermostat.h"

static void send_bytes(void* user, const uint8_t* bytes, size_t count) {
  fwrite(bytes, 1, count, (FILE*)user);
}

static void pause_us(void* user, uint32_t us) {
  const struct timespec time = {us / 1000000, us % 1000000 * 1000L};
  fflush((FILE*)user);
  nanosleep(&time, NULL);
}

int main(void) {
  const panelc_io io = {stdout, send_bytes, NULL, pause_us, NULL, NULL};
  thermostat_start(&io);
  thermostat_show_home(&io);
  thermostat_set_burner(&io, THERMOSTAT_BURNER_HEATING);
  return thermostat_set_temperature_fixed(&io, 215, 1);
}
