panelc render inputs/half-pixel.trace -d ssd1331 -o out.png
