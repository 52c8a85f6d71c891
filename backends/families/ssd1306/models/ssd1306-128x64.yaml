family: ssd1306
summary: SSD1306 0.96-inch OLED
size: 128x64
