/* Stands in for Adafruit GFX and TFT_eSPI, with only what converted fonts name. */
#pragma once
#include <stdint.h>

typedef struct {
  uint16_t offset;
  uint8_t width, height, advance;
  int8_t x, y;
} GFXglyph;

typedef struct {
  uint8_t* bitmaps;
  GFXglyph* glyphs;
  uint16_t first, last;
  uint8_t line_height;
} GFXfont;
