panelc: 1
device: digole-color-160x128-flash
eeprom:
  - {at: 0, text: "{serial}", size: 8}
screens:
  home: {}
