look: lcd
cells: true
dark_ink: true
formats: [mono]
links: [uart, i2c]
baud: 9600
rates: [2400, 4800, 9600, 19200]
bus_hz: 100000
i2c_address: 0x4C
buffer: 32
guesses:
  cursor_order:
    about: whether Set Cursor takes the row or the column first
    choices: [row_first, column_first]
  character_rom:
    about: the LCD's character ROM, Japanese (A00) or European (A02)
    choices: [a00, a02]
  key_delay:
    about: whether a key can be fetched over I2C after the manual's 5 ms, or only after a driver's 50 ms
    choices: [short, long]
