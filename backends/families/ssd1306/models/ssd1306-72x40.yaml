# The tuning is that of u8g2 for EastRising's module.
family: ssd1306
summary: SSD1306 0.42-inch OLED
size: 72x40
start_up: AD 30 81 AF D9 22 DB 20
