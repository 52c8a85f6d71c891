extends: ili9488-320x480
formats: [rgb565]
