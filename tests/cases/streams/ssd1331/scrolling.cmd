panelc render inputs/scrolling.trace -d ssd1331 -o out.png
