panelc render inputs/operand-as-data.trace -d ssd1331 -o out.png
