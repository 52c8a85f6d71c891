extends: st7735-128x160-black
summary: ST7735 1.8-inch TFT, "green tab 2"
memory: 132x162
offset: [2, 1]
