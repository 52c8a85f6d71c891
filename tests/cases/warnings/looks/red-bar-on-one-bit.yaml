panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - bar: {name: load, width: 50, looks: {normal: {}, hot: {color: red, above: 50}}}
