panelc: 1
device: digole-color-160x128-flash
screens:
  home:
    items:
      - bar: {name: a}
      - bar: {name: b}
