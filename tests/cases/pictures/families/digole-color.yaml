panelc: 1
device: digole-color-160x128-flash
include: inputs/panel.yaml
