panelc: 1
device: ssd1331
include: inputs/font.yaml
fonts:
  other: {file: inputs/boxes.bdf, features: [tabular, salt=x]}
screens:
  home:
    items:
      - text: {value: A, language: elvish}
      - field: {name: a, max: 2, digits: roman}
      - field: {name: b, max: 2, phrases: ["A\nB", ""]}
      - field: {name: c, max: 2, digits: thai, value: "{serial}"}
