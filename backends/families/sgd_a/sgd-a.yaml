look: lcd
dark_ink: true
formats: [mono-pages]
links: [uart]
baud: 9600
# The manual gives no buffer, so the simulator allows no more than a UART holds.
buffer: 2
eeprom: 128
guesses:
  top_bit:
    about: which bit of a bitmap byte is the top pixel
    choices: [lsb, msb]
  tone_order:
    about: whether T takes the duration first, as the manual's example does, or last, as its syntax says
    choices: [duration_first, duration_last]
