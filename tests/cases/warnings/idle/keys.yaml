panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  s:
    items:
      - bar: {name: level, radius: 3}
      - text: {value: A, y: 10, align: center}
      - text: {value: B, y: 20, grow: 1}
      - row: {y: 30, items: [text: {value: C, anchor: right}]}
      - rect: {y: 40, width: 9, height: 9, fill: red, thickness: 2}
  frame:
    hidden: true
    backgrond: navy
