family: tft
summary: ST7735 1.8-inch TFT, "black tab"
controller: st7735
size: 128x160
memory: 128x160
bus_hz: 15000000
# The tuning that Adafruit's driver, TFT_eSPI and LovyanGFX all send.
start_up:
  - B1 01 2C 2D           # frame rates
  - B2 01 2C 2D
  - B3 01 2C 2D 01 2C 2D
  - B4 07                 # how the crystal's drive alternates
  - C0 A2 02 84           # supplies
  - C1 C5
  - C2 0A 00
  - C3 8A 2A
  - C4 8A EE
  - C5 0E
  - E0 02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10   # gamma
  - E1 03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10
