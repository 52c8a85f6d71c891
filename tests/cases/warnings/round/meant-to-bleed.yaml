panelc: 2
device: gc9a01-240x240
include: inputs/font.yaml
screens:
  s:
    background: navy
    items:
      - rect: {anchor: center, width: 190, height: 190, fill: teal}
      - rect: {anchor: bottom, width: 100%, height: 30, fill: gray}
      - circle: {width: 240, height: 240, color: white}
      - text: {value: TITLE, width: 100%, padding: 12, align: center, background: maroon}
      - field: {name: count, type: number, max: 3, y: 40, width: 100%, align: center, background: olive, example: 42}
