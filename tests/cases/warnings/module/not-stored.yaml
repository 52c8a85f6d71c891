panelc: 1
device: ssd1331
screens:
  home:
    store: true
    items:
      - rect: {fill: red, width: 4, height: 4}
