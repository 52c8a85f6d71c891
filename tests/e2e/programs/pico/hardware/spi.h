/* A stand-in for the Pico SDK's SPI. Pin 17 is the display's select, and pin 20 its D/C. */
#pragma once

#include "pico/stdlib.h"

typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;

typedef struct {
  uint hertz;
} spi_inst_t;
static spi_inst_t first_spi;
#define spi0 (&first_spi)

static inline uint spi_init(spi_inst_t* spi, uint baudrate) {
  return spi->hertz = baudrate;
}

static inline void spi_set_format(spi_inst_t* spi, uint data_bits, spi_cpol_t cpol, spi_cpha_t cpha,
                                  spi_order_t order) {
  assert(data_bits == 8 && order == SPI_MSB_FIRST);
  printf("# spi %u Hz, mode %u\n", spi->hertz, 2 * cpol + cpha);
}

static inline int spi_write_blocking(spi_inst_t* spi, const uint8_t* src, size_t len) {
  assert(spi->hertz && pins[18].function == GPIO_FUNC_SPI && pins[19].function == GPIO_FUNC_SPI);
  assert(is_driven(17) && !pins[17].level && is_driven(20));
  printf(pins[20].level ? "D" : "C");
  board_print(src, len);
  return (int)len;
}
