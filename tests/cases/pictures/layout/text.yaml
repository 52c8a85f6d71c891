panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  home:
    items:
      - text: {value: ONE TWO THREE-FOUR FIVE, width: 44, height: 20, wrap: true, background: navy}
      - text: {value: ONE TWO THREE-FOUR FIVE, x: 50, width: 44, height: 20, wrap: true, align: right, background: navy}
      - text: {value: CUT OFF AT THE EDGE, y: 24, width: 44, ellipsis: true, background: navy}
      - text: {value: ONE TWO THREE-FOUR FIVE, x: 50, y: 24, width: 44, wrap: true, max_lines: 2, line_spacing: 2, background: navy}
      - text: {value: MIDDLE, y: 42, width: 94, height: 20, align: center, valign: center, background: navy}
