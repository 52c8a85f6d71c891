panelc: 1
device: digole-color-160x128-flash
firmware: 8
screens:
  home: {}
