panelc: 1
device: digole-color-160x128-flash
include: inputs/font.yaml
screens:
  home:
    items:
      - bar: {name: load, width: 60, height: 14, example: 30}
      - text: {value: LOAD, x: 9}
