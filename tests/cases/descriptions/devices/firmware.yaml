panelc: 1
device: digole-color-160x128-flash
firmware: 5
screens:
  home: {}
