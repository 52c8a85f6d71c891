# Each shows its first frame.
panelc: 1
device: ssd1331
screens:
  home:
    items:
      - animation: {name: film, x: 2, y: 2, width: 12, height: 12, file: inputs/four-frames.gif}
      - animation:
          name: drawn
          x: 20
          y: 2
          frames:
            - circle: {radius: 6, fill: lime}
            - rect: {width: 13, height: 13, fill: blue}
