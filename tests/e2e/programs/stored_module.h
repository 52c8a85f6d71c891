/* A panelc_io to a Digole module that answers FLMRD and RDEP from the folder m, which a sim: port has filled.
 */
#include <stdio.h>
#include <string.h>

#include "panelc.h"

static uint8_t recent[11];
static FILE* memory;
static long bytes_owed;
static int is_silent;

static void start_reply(const char* file, long address, long size) {
  if (memory) fclose(memory);
  memory = fopen(file, "rb");
  fseek(memory, address, SEEK_SET);
  bytes_owed = size;
}

static void take_bytes(void* user, const uint8_t* bytes, size_t count) {
  (void)user;
  while (count--) {
    memmove(recent, recent + 1, 10);
    recent[10] = *bytes++;
    bytes_owed = 0;
    if (memcmp(recent, "FLMRD", 5) == 0) {
      start_reply("m/flash.bin", recent[5] << 16 | recent[6] << 8 | recent[7], recent[9] << 8 | recent[10]);
    } else if (memcmp(recent + 3, "RDEP", 4) == 0) {
      start_reply("m/eeprom.bin", recent[7] << 8 | recent[8], recent[9] << 8 | recent[10]);
    }
  }
}

static int give_byte(void* user, uint16_t timeout_ms) {
  (void)user;
  (void)timeout_ms;
  return !is_silent && bytes_owed-- > 0 ? fgetc(memory) & 0xFF : -1;
}

static void skip_delay(void* user, uint32_t us) {
  (void)user;
  (void)us;
}

static panelc_io io = {NULL, take_bytes, give_byte, skip_delay, NULL, NULL};
