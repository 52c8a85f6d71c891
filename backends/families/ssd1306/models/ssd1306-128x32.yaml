family: ssd1306
summary: SSD1306 0.91-inch OLED
size: 128x32
start_up: 81 8F
guesses:
  com_pins:
    choices: [sequential, alternating]
