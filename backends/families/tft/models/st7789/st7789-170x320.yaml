extends: st7789-240x320
summary: ST7789 1.9-inch TFT
size: 170x320
offset: [35, 0]
