panelc render inputs/off-screen.trace -d digole-color-160x128 -o out.png
