panelc: 2
device: ssd1331
fonts:
  body: {file: inputs/boxes.bdf, smooth: true}
screens:
  s:
    items:
      - rect: {width: 9, height: 9, fill: red, smooth: true}
      - row: {y: 20, opacity: 0.5, items: [bar: {name: level, example: 50}]}
      - circle: {y: 40, radius: 6, border: 2, thickness: 3}
