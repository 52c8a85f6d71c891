look: led
formats: [rgb222]
links: [uart]
baud: 115200
guesses:
  corners:
    about: whether a rectangle includes its second corner
    choices: [inclusive, exclusive]
  frame_order:
    about: whether a colour frame runs in rows or in columns; panelc sends frames only once this is settled
    choices: [rows, columns]
  mono_frame_order:
    about: whether a byte of the one-bit frame is a column or eight pixels of a row
    choices: [columns, rows]
