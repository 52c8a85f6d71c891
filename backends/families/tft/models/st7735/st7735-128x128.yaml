extends: st7735-128x160-black
summary: ST7735 1.44-inch TFT
size: 128x128
memory: 132x132
offset: [2, 1]
color_order: bgr
