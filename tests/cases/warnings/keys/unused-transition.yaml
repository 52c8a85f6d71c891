panelc: 1
device: ssd1331
screens:
  home:
    transition: up
