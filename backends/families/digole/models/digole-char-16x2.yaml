family: digole
summary: Digole character adapter on an HD44780
look: lcd
size: 16x2
cells: true
dark_ink: true
formats: [mono]
buffer: 64
eeprom: 0
