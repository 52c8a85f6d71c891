/* A stand-in for the header that STM32CubeMX writes, and the part of the HAL that it brings in. */
#pragma once

#include "sdk_board.h"

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

typedef struct {
  bool is_ready;
} I2C_HandleTypeDef;
I2C_HandleTypeDef hi2c1 = {true};

static inline void HAL_Delay(uint32_t ms) {
  board_wait(ms * (uint64_t)1000);
}

static inline HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef* i2c, uint16_t shifted_address,
                                                        uint8_t* bytes, uint16_t count, uint32_t timeout_ms) {
  assert(i2c->is_ready && timeout_ms > 0);
  return board_i2c_write(shifted_address >> 1, bytes, count) ? HAL_OK : HAL_ERROR;
}
