family: digole
summary: Digole monochrome OLED or LCD, or the graphic adapter
size: 128x64
formats: [mono]
