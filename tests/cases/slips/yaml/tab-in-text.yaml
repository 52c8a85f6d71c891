panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  home:
    items:
      - text: A	B
