extends: st7789-240x320
summary: ST7789 1.14-inch TFT, as on the TTGO T-Display
size: 135x240
offset: [52, 40]
