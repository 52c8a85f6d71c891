family: ssd1331
summary: SSD1331 0.95-inch colour OLED
size: 96x64
