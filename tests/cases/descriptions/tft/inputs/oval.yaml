extends: st7789-240x280
round: true
