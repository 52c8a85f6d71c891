panelc: 1
device: sgd-a
screens:
  home:
    items:
      - text: {value: Hi, x: 4, y: 3}
