panelc: 1
device: ssd1331
include: inputs/panel.yaml
