panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - field: {name: amps, max: 3, type: number, looks: {normal: {}, high: {color: navy}}}
