family: hd44780
summary: HD44780 character LCD with a PCF8574 backpack
size: 16x2
