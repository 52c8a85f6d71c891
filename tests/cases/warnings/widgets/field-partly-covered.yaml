panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - field: {name: speed, type: number, max: 5}
      - text: {value: RPM, x: 12, background: black}
