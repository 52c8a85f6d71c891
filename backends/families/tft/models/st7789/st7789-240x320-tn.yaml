extends: st7789-240x320
summary: ST7789 2.4-inch TFT, plain glass
invert: false
