panelc: 1
device: lumex-96x8
include: inputs/panel.yaml
