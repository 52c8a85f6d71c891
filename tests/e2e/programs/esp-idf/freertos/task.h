/* A stand-in for FreeRTOS's tasks. */
#pragma once

#include "freertos/FreeRTOS.h"

/* The shortest that it can be: the first tick comes at once. */
static inline void vTaskDelay(TickType_t ticks) {
  if (ticks > 1) board_wait((ticks - 1) * (uint64_t)1000000 / configTICK_RATE_HZ);
}
