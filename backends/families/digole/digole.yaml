links: [uart, i2c, spi]
baud: 9600
rates: [300, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600, 115200]
bus_hz: 100000
i2c_address: 0x27
buffer: 2048
uart_replies: false
firmware: 4.0
firmwares: [2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5, 3.6, 3.7, 3.8, 3.9, 4.0]
eeprom: 976
guesses:
  baseline:
    about: whether letters end above the row that ETP names, as in u8glib, or on it
    choices: [above, on]
  text_wrap:
    about: whether a line wraps when a character's advance, or the font's whole box, would pass the edge
    choices: [advance, font_box]
  high_codes:
    about: whether fonts draw the codes from 128
    choices: [drawn, blank]
  stored_corners:
    about: whether FR and DR in a stored set take two corners, or a size from the cursor
    choices: [absolute, relative]
  stored_escape:
    about: whether a coordinate in a stored set can pass 254 with FF, as it can live
    choices: [escaped, plain]
  mono_tile_zeros:
    about: whether the 0 bits of DIM clear pixels on a monochrome module
    choices: [cleared, kept]
  start_length_order:
    about: which byte of the length comes first after SSS, in firmware 3.0 to 3.2
    choices: [high, low]
  start_count_order:
    about: which byte of a start screen's own count comes first, in firmware 2.9
    choices: [high, low]
  start_page_top:
    about: which bit is on top in a monochrome start screen before firmware 3.3
    choices: [msb, lsb]
  character_rom:
    about: the LCD's character ROM, Japanese (A00) or European (A02)
    choices: [a00, a02]
