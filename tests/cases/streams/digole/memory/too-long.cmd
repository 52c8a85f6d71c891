panelc render inputs/too-long.trace -d digole-color-160x128 -o out.png
