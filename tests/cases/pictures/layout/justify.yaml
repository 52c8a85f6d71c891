panelc: 1
device: ssd1331
components:
  blocks:
    params: {spread: }
    item:
      row:
        justify: ${spread}
        gap: 2
        background: gray
        items:
          - rect: {fill: red, width: 10, height: 6}
          - rect: {fill: lime, width: 10, height: 6}
          - rect: {fill: blue, width: 10, height: 6}
screens:
  home:
    items:
      - column:
          width: 100%
          gap: 4
          items:
            - blocks: {spread: start}
            - blocks: {spread: center}
            - blocks: {spread: end}
            - blocks: {spread: space-between}
            - blocks: {spread: space-around}
            - blocks: {spread: space-evenly}
