panelc: 1
device: ssd1331
screens:
  home:
    items:
      - rect: {anchor: top-left, width: 12, height: 8, fill: red}
      - rect: {anchor: top, width: 12, height: 8, fill: lime}
      - rect: {anchor: top-right, width: 12, height: 8, fill: blue}
      - rect: {anchor: left, width: 12, height: 8, fill: yellow}
      - rect: {anchor: center, width: 12, height: 8, fill: white}
      - rect: {anchor: right, width: 12, height: 8, fill: cyan}
      - rect: {anchor: bottom-left, width: 12, height: 8, fill: magenta}
      - rect: {anchor: bottom, width: 12, height: 8, fill: orange}
      - rect: {anchor: bottom-right, width: 12, height: 8, fill: gray}
