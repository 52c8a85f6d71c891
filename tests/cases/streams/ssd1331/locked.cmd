panelc render inputs/locked.trace -d ssd1331 -o out.png
