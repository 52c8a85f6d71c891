panelc: 1
device: sgd-a
screens:
  home:
    items:
      - bar: {name: load, width: 60, height: 14, example: 30}
      - rect: {x: 9, y: 2, width: 20, height: 3, fill: white}
