/* A stand-in for the Pico SDK's pins and timers. Pin 21 is the display's reset. */
#pragma once

#include "sdk_board.h"

typedef unsigned int uint;
typedef enum { GPIO_FUNC_SPI = 1, GPIO_FUNC_SIO = 5 } gpio_function_t;
#define GPIO_OUT 1

static struct {
  gpio_function_t function;
  bool is_output;
  bool level;
} pins[30];

static inline bool is_driven(uint gpio) {
  return pins[gpio].function == GPIO_FUNC_SIO && pins[gpio].is_output;
}

static inline void gpio_set_function(uint gpio, gpio_function_t function) {
  pins[gpio].function = function;
}

static inline void gpio_init(uint gpio) {
  pins[gpio].is_output = pins[gpio].level = false;
  gpio_set_function(gpio, GPIO_FUNC_SIO);
}

static inline void gpio_set_dir(uint gpio, bool out) {
  pins[gpio].is_output = out;
}

static inline void gpio_put(uint gpio, bool value) {
  pins[gpio].level = value;
  if (gpio == 21 && is_driven(gpio)) printf("R %d\n", value);
}

static inline void sleep_us(uint64_t us) {
  board_wait(us);
}

static inline void sleep_ms(uint32_t ms) {
  board_wait(ms * (uint64_t)1000);
}
