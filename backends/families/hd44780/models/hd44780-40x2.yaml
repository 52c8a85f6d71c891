extends: hd44780-16x2
size: 40x2
