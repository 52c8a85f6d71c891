panelc render inputs/junk.trace -d digole-color-160x128 -o out.png
