panelc render inputs/clear-waiting.trace -d digole-color-160x128 -o out.png
