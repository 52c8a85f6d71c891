/* A panelc_io that prints a trace. LINE is "T", or the start of an I2C line; ANSWER is what every read gives.
 */
#include <stdio.h>

#include "panelc.h"

#ifndef LINE
#define LINE "T"
#endif
#ifndef ANSWER
#define ANSWER 'E'
#endif

static const char* line = LINE;

static void print_bytes(void* user, const uint8_t* bytes, size_t count) {
  (void)user;
  printf("%s", line);
  while (count--) printf(" %02X", *bytes++);
  printf("\n");
}

static int print_read(void* user, uint16_t timeout_ms) {
  (void)user;
  if (timeout_ms == 0) return -1;
  if (ANSWER >= 0) printf("A %02X\n", ANSWER & 255);
  return ANSWER;
}

static void print_delay(void* user, uint32_t us) {
  (void)user;
  printf("W %lu\n", (unsigned long)us);
}

static void note_dc(void* user, int level) {
  (void)user;
  line = level ? "D" : "C";
}

static void print_reset(void* user, int level) {
  (void)user;
  printf("R %d\n", level);
}

static const panelc_io io = {NULL, print_bytes, print_read, print_delay, note_dc, print_reset};
