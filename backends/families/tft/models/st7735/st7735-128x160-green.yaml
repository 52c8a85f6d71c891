extends: st7735-128x160-black
summary: ST7735 1.8-inch TFT, "green tab"
memory: 132x162
offset: [2, 1]
color_order: bgr
