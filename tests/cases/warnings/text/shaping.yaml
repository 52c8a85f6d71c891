# Hebrew needs only its order. Arabic needs the font's rules, and a field cannot shape at all.
panelc: 1
device: ssd1331
fonts: {boxes: {file: inputs/boxes.bdf}}
screens:
  home:
    items:
      - text: אא
      - text: {value: مم, y: 10}
      - field: {name: word, max: 4, chars: א, y: 20}
      - field: {name: known, max: 4, phrases: אא, example: אא, y: 30}
      - field: {name: twice, max: 4, phrases: אא, example: אאאא, y: 40, width: 60}
