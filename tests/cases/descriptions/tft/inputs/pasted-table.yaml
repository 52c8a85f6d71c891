extends: ili9341-240x320
offset: 2
start_up:
  - 0xB1, 0x00, 0x18
  - 36 48
  - "21"
  - "11"
  - "35"
  - wait soon
  - wait 10
