family: tft
summary: ST7789 2-inch TFT, IPS glass
controller: st7789
size: 240x320
memory: 240x320
invert: true
bus_hz: 32000000
# It needs no `start_up`: Adafruit's driver sends no tuning for any size.
