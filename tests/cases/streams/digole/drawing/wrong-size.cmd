panelc render inputs/wrong-size.trace -d digole-char-16x2 -o out.png
