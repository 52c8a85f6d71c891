panelc render inputs/unfinished.trace -d digole-color-160x128 -o out.png
