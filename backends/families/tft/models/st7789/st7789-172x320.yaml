extends: st7789-240x320
summary: ST7789 1.47-inch TFT
size: 172x320
offset: [34, 0]
