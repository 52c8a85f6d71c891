panelc: 1
device: digole-color-96x64
include: inputs/font.yaml
screens:
  home:
    items:
      - marquee: {name: news, x: 8, y: 2, width: 60, value: A LINE THAT IS LONGER THAN ITS BOX, color: yellow, background: navy}
