panelc: 1
device: digole-mono-128x64
include: inputs/panel.yaml
