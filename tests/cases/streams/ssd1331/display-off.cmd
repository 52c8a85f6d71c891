panelc render inputs/display-off.trace -d ssd1331 -o out.png
