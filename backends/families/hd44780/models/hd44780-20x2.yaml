extends: hd44780-16x2
size: 20x2
