# The tuning is that of u8g2 for EastRising's module.
family: ssd1306
summary: SSD1306 0.66-inch OLED
size: 64x48
start_up: D9 22 DB 00
