extends: digole-color-160x128-flash
summary: Digole 2.4-inch colour IPS with a flash chip
look: lcd
size: 320x240
touch_panel: true
