family: tft
summary: ILI9341 2.2-inch to 3.2-inch TFT
controller: ili9341
size: 240x320
memory: 240x320
color_order: bgr
mirror_x: true
bus_hz: 10000000
# The tuning of Adafruit's driver, which TFT_eSPI, LovyanGFX, luma.lcd and Linux share but for small things.
start_up:
  - EF 03 80 02           # not in the datasheet
  - CF 00 C1 30           # supplies and their timing
  - ED 64 03 12 81
  - E8 85 00 78
  - CB 39 2C 00 34 02
  - F7 20
  - EA 00 00
  - C0 23
  - C1 10
  - C5 3E 28
  - C7 86
  - B1 00 18              # frame rate
  - B6 08 82 27           # direction of the scan, as after reset
  - F2 00                 # gamma
  - 26 01
  - E0 0F 31 2B 0C 0E 08 4E F1 37 07 10 03 0E 09 00
  - E1 00 0E 14 03 11 07 31 C1 48 08 0F 0C 31 36 0F
