# One run names every mistake, each with its place and a remedy.
panelc: 1
device: digole-mono-128x64
fonts: {body: {file: inputs/font.pbm, grid: 4x6}}
screens:
  home:
    background: #ff0000
    items:
      - text: {value: Grüße, colr: white}
      - rect: {width: 99999, height: 2, fill: gren}
      - text: {value: a, font: bdy}
      - image: {file: lost.png}
      - circel: {radius: 2}
