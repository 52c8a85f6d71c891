look: lcd
cells: true
dark_ink: true
formats: [mono]
links: [i2c]
bus_hz: 100000
i2c_address: 0x27
guesses:
  wiring:
    about: how the backpack's eight pins are wired to the LCD
    choices: [usual, lcm1602, mjkdz]
  character_rom:
    about: the LCD's character ROM, Japanese (A00) or European (A02)
    choices: [a00, a02]
