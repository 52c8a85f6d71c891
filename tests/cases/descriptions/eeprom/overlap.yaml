panelc: 1
device: digole-color-160x128-flash
eeprom:
  - {at: 0, text: abc}
  - {at: 2, bytes: [1]}
screens:
  home: {}
