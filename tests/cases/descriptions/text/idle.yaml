panelc: 1
device: digole-color-160x128
fonts:
  boxes: {file: inputs/boxes.bdf, features: [smcp, -liga]}
  own: {builtin: 6x10}
screens:
  home:
    items:
      - column:
          align: baseline
          items:
            - text: {value: א, min_size: 4}
            - text: {value: AB, font: own, letter_spacing: 1}
