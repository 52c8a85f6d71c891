panelc: 1
device: ssd1331
settings: {registers: {phases: 0x30}}
screens:
  home: {}
