extends: st7735-128x160-black
summary: ST7735 0.96-inch TFT, IPS glass
size: 80x160
memory: 132x162
offset: [26, 1]
color_order: bgr
invert: true
