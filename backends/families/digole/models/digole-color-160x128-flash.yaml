extends: digole-color-160x128
summary: Digole 1.8-inch colour OLED with a flash chip
flash_chip: 0x200000
uart_replies: true
