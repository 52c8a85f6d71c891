family: ssd1306
summary: SH1106 1.3-inch OLED
size: 128x64
guesses:
  controller:
    choices: [sh1106, ssd1306]
