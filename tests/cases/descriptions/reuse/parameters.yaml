panelc: 1
device: ssd1331
components:
  tile:
    params: {tint: , size: 4}
    item: {rect: {fill: "${tint}", width: "${size}", height: "${size}"}}
screens:
  home:
    items:
      - tile: {tint: red, size: 2}
      - tile: {tint: red, fil: 1}
      - tile
