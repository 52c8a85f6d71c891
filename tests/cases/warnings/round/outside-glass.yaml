panelc: 2
device: gc9a01-240x240
include: inputs/font.yaml
screens:
  s:
    items:
      - text: {value: LOST, x: 4, y: 4}
      - text: {value: CUT BY THE RIM, x: 20, y: 36}
      - rect: {anchor: top-right, width: 50, height: 50, fill: red}
      - qr: {value: A, anchor: bottom-left, x: 20, y: -20}
      - bar: {name: level, anchor: bottom, y: -4, width: 120, height: 6}
      - field: {name: count, type: number, max: 3, y: 60, width: 100%}
      - state:
          name: link
          anchor: bottom-right
          states: {off: , on: {circle: {radius: 4, fill: lime}}}
