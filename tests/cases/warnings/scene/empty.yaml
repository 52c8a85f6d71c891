panelc: 1
device: ssd1331
screens:
  home:
    items:
      - rect: {fill: red}
