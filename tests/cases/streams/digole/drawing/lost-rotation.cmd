panelc render inputs/lost-rotation.trace -d digole-color-160x128 -o out.png
