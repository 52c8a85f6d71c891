panelc: 1
device: ssd1331
eeprom:
  - {at: 0, text: a}
screens:
  home: {}
