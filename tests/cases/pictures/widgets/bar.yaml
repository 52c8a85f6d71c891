panelc: 1
device: ssd1331
screens:
  home:
    items:
      - bar: {name: none, x: 2, y: 2, width: 60, height: 6, color: lime, track: gray, example: 0}
      - bar: {name: quarter, x: 2, y: 12, width: 60, height: 6, color: lime, track: gray, example: 25}
      - bar: {name: full, x: 2, y: 22, width: 60, height: 6, color: lime, track: gray, example: 100}
      - bar: {name: half, x: 2, y: 32, width: 60, height: 6, color: lime, track: gray, min: -10, max: 10, example: 0}
      - bar: {name: tank, x: 70, y: 2, width: 8, height: 40, direction: up, color: blue, track: gray, example: 75}
