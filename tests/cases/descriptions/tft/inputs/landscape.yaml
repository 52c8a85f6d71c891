extends: st7789-135x240
size: 240x135
