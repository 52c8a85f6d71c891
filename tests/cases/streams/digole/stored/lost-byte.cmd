panelc render inputs/lost-byte.trace -d digole-color-160x128 -o out.png
