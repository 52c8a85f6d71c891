panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  home:
    items:
      - field: {name: left, y: 2, x: 2, max: 6, type: number, example: 21.5, background: navy}
      - field: {name: middle, y: 12, x: 2, max: 6, type: number, example: 21.5, align: center, background: navy}
      - field: {name: right, y: 22, x: 2, max: 6, type: number, example: -21.5, align: right, background: navy}
      - field: {name: word, y: 32, x: 2, max: 6, chars: FNO, example: 'ON', color: lime, background: navy}
