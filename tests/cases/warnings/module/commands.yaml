# What the simulator objects to in a screen's own commands is a warning at that item.
panelc: 1
device: digole-color-160x128
screens:
  home:
    items:
      - commands: [SF 99, TT "Hi"]
