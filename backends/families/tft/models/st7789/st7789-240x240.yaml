extends: st7789-240x320
summary: ST7789 1.3-inch or 1.54-inch TFT
size: 240x240
# Many of these boards have no CS pin, and stay black in mode 0. TFT_eSPI uses mode 3 with or without one.
spi_mode: 3
