panelc render inputs/character-off-screen.trace -d digole-char-16x2 -o out.png
