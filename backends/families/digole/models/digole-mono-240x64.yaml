extends: digole-mono-128x64
summary: Digole monochrome LCD
look: lcd
size: 240x64
buffer: 256
