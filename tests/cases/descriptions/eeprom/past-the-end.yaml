panelc: 1
device: digole-color-160x128-flash
eeprom:
  - {at: 970, text: too long}
screens:
  home: {}
