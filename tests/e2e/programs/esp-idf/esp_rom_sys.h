/* A stand-in for ESP-IDF's busy wait. */
#pragma once

#include "sdk_board.h"

static inline void esp_rom_delay_us(uint32_t us) {
  board_wait(us);
}
