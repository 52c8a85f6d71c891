panelc: 1
device: ssd1331
name: ../x
screens:
  home: {}
