links: [uart, i2c, spi]
baud: 9600
rates: [300, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600, 115200]
bus_hz: 100000
i2c_address: 0x27
buffer: 2048
uart_replies: false
firmware: 4.0
firmwares: [
  2.8, 2.9,
  3.0, 3.1, 3.2, 3.3, 3.4, 3.5, 3.6, 3.7, 3.8, 3.9,
  4.0, 4.1, 4.2, 4.3, 4.4, 4.5, 4.6, 4.7, 4.8, 4.9,
  5.0, 5.1, 5.2, 5.3, 5.4, 5.5, 5.6, 5.7, 5.8, 5.9,
  6.0, 6.1, 6.2, 6.3, 6.4, 6.5, 6.6, 6.7, 6.8, 6.9,
  7.0, 7.1, 7.2, 7.3, 7.4, 7.5, 7.6, 7.7, 7.8, 7.9]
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
  old_set_positions:
    about: whether shapes and pictures in a flash chip's sets go by the cursor, before firmware 3.3
    choices: [cursor, own]
  escape_opcodes:
    about: whether commands can be spelt as ESC and a number; panelc does so only once this is settled
    choices: [ignored, understood]
  drawing_time:
    about: how long the module takes for a pixel, which sets the pauses
    choices: [estimated, measured]
    settled_by: fill_ns
  character_rom:
    about: the LCD's character ROM, Japanese (A00) or European (A02)
    choices: [a00, a02]
  untouched:
    about: whether a touch panel that nobody presses answers 0xFF00 or more, or just some point beyond its edge
    choices: [high, beyond]
  unread_touch:
    about: whether the unread rest of a touch's position is lost at the next command, on I2C and SPI
    choices: [dropped, kept]
