panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - list: {name: menu, width: 60, rows: 2, looks: {normal: {}, lit: {background: white}}}
