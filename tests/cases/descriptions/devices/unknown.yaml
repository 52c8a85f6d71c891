panelc: 1
device: ssd1313
screens:
  home: {}
