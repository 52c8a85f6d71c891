panelc: 1
device: ssd1331
screens:
  home:
    items:
      - rect: {fill: red, width: 4, height: 4, on_device: {ssd1313: {width: 8}}}
