formats: [rgb565, rgb332]
links: [spi]
bus_hz: 6000000
guesses:
  mounting:
    about: whether remap 0x72 shows the picture upright on this board
    choices: [upright, upside_down]
  color_order:
    about: whether the panel's segments are wired red first
    choices: [rgb, bgr]
  shape_colors:
    about: whether lines and rectangles take their colours in the order of pixel data
    choices: [same, swapped]
