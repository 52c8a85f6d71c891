extends: st7789-240x320
summary: ST7789 1.69-inch TFT
size: 240x280
offset: [0, 20]
