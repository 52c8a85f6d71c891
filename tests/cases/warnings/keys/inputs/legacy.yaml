extends: ssd1331
summary: Größe
