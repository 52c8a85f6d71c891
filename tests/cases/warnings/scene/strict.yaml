panelc: 1
device: digole-color-160x128-flash
include: inputs/font.yaml
settings: {format: rgb332}
screens:
  home:
    items:
      - rect: {fill: red, x: 150, width: 17, height: 4}
      - text: {value: HI, color: "#000010"}
