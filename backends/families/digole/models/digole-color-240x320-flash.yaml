extends: digole-color-320x240-flash
summary: Digole 2.6-inch colour IPS with a flash chip
size: 240x320
