panelc: 1
device: sgd-a
settings: {backlight: 40}
screens:
  home: {}
