extends: st7735-128x160-black
summary: ST7735 1.8-inch TFT, "red tab"
color_order: bgr
