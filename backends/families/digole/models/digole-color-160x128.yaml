family: digole
summary: Digole 1.8-inch colour OLED or LCD
size: 160x128
formats: [rgb565, rgb332, rgb666]
