panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  home:
    items:
      - field: {name: a, max: 1, phrases: LONG PHRASE}
      - field: {name: b, max: 9, phrases: LONG PHRASE, width: 20, y: 20}
