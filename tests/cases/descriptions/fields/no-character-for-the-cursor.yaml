panelc: 2
name: p
device: hd44780-20x4
screens:
  s:
    items:
      - text: БГДЖЗИЛП
      - field: {name: a, max: 2, y: 1, cursor: underline}
