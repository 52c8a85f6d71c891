panelc: 1
device: inputs/legacy.yaml
screens:
  home: {}
