panelc: 99
device: ssd1331
screens:
  home: {}
