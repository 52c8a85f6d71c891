panelc: 2
device: hd44780-20x4
screens:
  home:
    items:
      - bar: {name: across, width: 10}
      - bar: {name: upright, x: 12, width: 1, height: 1, direction: up}
