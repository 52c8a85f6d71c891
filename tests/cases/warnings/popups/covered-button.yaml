panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - button: {name: erase, value: ERASE}
      - rect: {width: 128, height: 40, fill: white}
