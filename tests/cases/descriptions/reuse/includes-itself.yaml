panelc: 1
device: ssd1331
include: includes-itself.yaml
screens:
  home: {}
