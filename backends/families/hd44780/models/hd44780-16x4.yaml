extends: hd44780-16x2
size: 16x4
