// A stand-in for the SPI library. See Arduino.h beside it.
#pragma once

#include <Arduino.h>

#define SPI_HAS_TRANSACTION
#define SPI_MODE0 0

struct SPISettings {
  SPISettings(long, int, int) {}
};

struct SPIClass {
  uint8_t answer;  // To every zero.

  void begin() {}
  void beginTransaction(const SPISettings&) {}
  void endTransaction() {}
  uint8_t transfer(uint8_t byte) {
    board.now_us += 64;
    return byte == 0 ? answer : 0;
  }
};
