# The module has four font slots.
panelc: 1
device: digole-color-160x128
fonts:
  a: {file: inputs/font.pbm, grid: 4x6, grid_chars: " A"}
  b: {file: inputs/font.pbm, grid: 4x6, grid_chars: " B"}
  c: {file: inputs/font.pbm, grid: 4x6, grid_chars: " C"}
  d: {file: inputs/font.pbm, grid: 4x6, grid_chars: " D"}
  e: {file: inputs/font.pbm, grid: 4x6, grid_chars: " E"}
screens:
  home:
    items:
      - column:
          - text: {value: AAAA, font: a}
          - text: {value: BBBB, font: b}
          - text: {value: CCCC, font: c}
          - text: {value: DDDD, font: d}
          - text: {value: EEEE, font: e}
