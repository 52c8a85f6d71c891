panelc: 1
device: digole-color-160x128-flash
screens:
  home:
    items:
      - commands: TRANS 2
