look: lcd
dark_ink: true
formats: [mono-pages]
links: [spi]
bus_hz: 4000000
guesses:
  inversion:
    about: whether this module shows a negative
    choices: [none, negative]
