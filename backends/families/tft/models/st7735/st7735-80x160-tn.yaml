extends: st7735-128x160-black
summary: ST7735 0.96-inch TFT, plain glass
size: 80x160
offset: [24, 0]
