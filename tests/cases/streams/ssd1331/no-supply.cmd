panelc render inputs/no-supply.trace -d ssd1331 -o out.png
