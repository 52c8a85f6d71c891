panelc: 1
device: ssd1331
components:
  bad: {item: {rect: {widht: 1}}}
screens:
  home:
    items:
      - bad
