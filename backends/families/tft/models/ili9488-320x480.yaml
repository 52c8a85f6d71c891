family: tft
summary: ILI9488 3.5-inch TFT
controller: ili9488
size: 320x480
memory: 320x480
formats: [rgb666]
color_order: bgr
mirror_x: true
bus_hz: 27000000
# The tuning that TFT_eSPI sends.
start_up:
  - E0 00 03 09 08 16 0A 3F 78 4C 09 0A 08 16 1A 0F   # gamma
  - E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F
  - C0 17 15              # supplies
  - C1 41
  - C5 00 12 80
  - B0 00
  - B1 A0                 # frame rate
  - B4 02
  - B6 02 02 3B           # direction of the scan
  - B7 C6
  - F7 A9 51 2C 82
