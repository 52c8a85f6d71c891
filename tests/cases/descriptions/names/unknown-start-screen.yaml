panelc: 1
device: digole-color-160x128-flash
splash: bot
screens:
  boot: {}
