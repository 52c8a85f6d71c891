// A stand-in for the SPI library. See Arduino.h beside it.
#pragma once

#include <Arduino.h>
#include <assert.h>

#include <vector>

#define SPI_HAS_TRANSACTION
enum SPIMode { SPI_MODE0 = 0x00, SPI_MODE2 = 0x10, SPI_MODE3 = 0x11 };

struct SPISettings {
  SPISettings(uint32_t clock, int, SPIMode data_mode) : hertz(clock), mode(data_mode) {}
  uint32_t hertz;
  SPIMode mode;
};
static SPISettings spi_settings(0, MSBFIRST, SPI_MODE0);

// With BLOCKS it has the transfer() of most cores, and with WRITE_BYTES the ESP cores' own function too.
static std::vector<uint8_t> spi_bytes;
static size_t spi_calls;

struct SPIClass {
  uint8_t answer;  // To every zero.

  void begin() {}
  void beginTransaction(const SPISettings& settings) { spi_settings = settings; }
  void endTransaction() {}
  uint8_t transfer(uint8_t byte) {
    board.now_us += 64;
    spi_bytes.push_back(byte);
    ++spi_calls;
    return byte == 0 ? answer : 0;
  }

#ifdef BLOCKS
  void transfer(void* block, size_t count) {
    uint8_t* const bytes = static_cast<uint8_t*>(block);
    take(bytes, count);
    std::fill_n(bytes, count, answer);
  }
#endif

#ifdef WRITE_BYTES
  void writeBytes(const uint8_t* bytes, uint32_t count) {
    assert(reinterpret_cast<uintptr_t>(bytes) % 4 == 0);
    take(bytes, count);
  }
#endif

  static void take(const uint8_t* bytes, size_t count) {
    spi_bytes.insert(spi_bytes.end(), bytes, bytes + count);
    ++spi_calls;
  }
};
