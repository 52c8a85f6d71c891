/* What the stand-ins for vendors' SDKs share. They print a trace, and the first pause of a second ends it. */
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static inline void board_wait(uint64_t us) {
  if (us >= 990000) exit(0);
  printf("W %lu\n", (unsigned long)us);
}

static inline void board_print(const uint8_t* bytes, size_t count) {
  while (count--) printf(" %02X", *bytes++);
  printf("\n");
}

/* Returns whether it was taken. The third is not, so an example has to notice that and start again. */
static inline bool board_i2c_write(unsigned address, const uint8_t* bytes, size_t count) {
  static int writes;
  if (++writes == 3) return false;
  printf("I %02X", address);
  board_print(bytes, count);
  return true;
}
