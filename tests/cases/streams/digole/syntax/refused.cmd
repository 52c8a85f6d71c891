panelc render inputs/refused.trace -d digole-color-160x128 -o out.png
