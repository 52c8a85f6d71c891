// A stand-in for the Arduino cores that no simulator here runs, with the habits that matter to the adapters:
// delay() ends at a tick of the scheduler, as on an ESP32; a pin that is not yet an output drops its level;
// and the longest time without a yield is noted, as an ESP8266's watchdog would. Time is virtual.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include <algorithm>

enum { LOW, HIGH };
enum { INPUT, OUTPUT };
enum { LSBFIRST, MSBFIRST };
const uint8_t MISO = 12;

struct Board {
  unsigned long now_us;
  unsigned long last_yield_us;
  unsigned long longest_busy_us;
  int modes[16];
  int levels[16];
};
static Board board;

inline unsigned long micros() {
  return board.now_us;
}

inline unsigned long millis() {
  return board.now_us / 1000;
}

inline void yield() {
  board.longest_busy_us = std::max(board.longest_busy_us, board.now_us - board.last_yield_us);
  board.last_yield_us = ++board.now_us;
}

inline void delay(unsigned long ms) {
  yield();
  board.now_us = board.last_yield_us = std::max(board.now_us, (millis() + ms) * 1000);
}

inline void delayMicroseconds(unsigned us) {
  board.now_us += us;
}

inline void pinMode(uint8_t pin, int mode) {
  board.modes[pin] = mode;
}

inline void digitalWrite(uint8_t pin, int level) {
  if (board.modes[pin] == OUTPUT) board.levels[pin] = level;
}

inline int digitalRead(uint8_t pin) {
  return board.levels[pin];
}

// At 9600 baud, and it waits for the wire without yielding.
struct Stream {
  void write(const uint8_t*, size_t count) { board.now_us += 1042 * count; }
  void flush() {}
  int available() { return 0; }
  int read() { return -1; }
};
