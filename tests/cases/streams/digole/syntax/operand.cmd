panelc render inputs/operand.trace -d digole-color-160x128 -o out.png
