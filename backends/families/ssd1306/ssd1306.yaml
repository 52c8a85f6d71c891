formats: [mono-pages]
links: [i2c, spi]
bus_hz: 400000
# The most that an SH1106 takes, and many of those are sold as SSD1306.
spi_hz: 4000000
i2c_address: 0x3C
guesses:
  controller:
    about: which chip the module has, since sellers mix the two up
    choices: [ssd1306, sh1106]
  com_pins:
    about: whether the rows of the glass are wired to the chip's two sides in turn, or in order
    choices: [alternating, sequential]
  glass_columns:
    about: which of the chip's columns the glass shows, where it is narrower than the memory
    choices: [middle, first, last]
  mirroring:
    about: whether the usual way up (A1 C8) shows a mirror image on this module
    choices: [none, left_right, top_bottom, both]
  inversion:
    about: whether this module shows a negative
    choices: [none, negative]
