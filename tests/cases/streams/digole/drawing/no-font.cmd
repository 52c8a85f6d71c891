panelc render inputs/no-font.trace -d digole-color-160x128 -o out.png
