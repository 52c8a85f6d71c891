extends: ssd1331
quirks: {colour_order: bgr}
