panelc: 1
device: ssd1331
images:
  flag: {file: inputs/flag.pbm}
  turned: {file: inputs/flag.pbm, rotate: 90}
  flipped: {file: inputs/flag.pbm, flip: horizontal}
  corners: {file: inputs/corners.ppm, size: 16x16, filter: nearest}
screens:
  home:
    background: navy
    items:
      - row:
          padding: 4
          gap: 4
          align: start
          items:
            - image: flag
            - image: turned
            - image: flipped
            - image: corners
            - icon: {file: inputs/hole.svg, color: orange}
            - icon: {file: inputs/flag.pbm, color: lime}
