# A Hebrew letter, and an Arabic one.
panelc: 1
device: ssd1331
fonts: {boxes: {file: inputs/boxes.bdf}}
screens:
  home:
    items:
      - text: א
      - text: {value: م, y: 10}
