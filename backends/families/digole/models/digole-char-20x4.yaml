extends: digole-char-16x2
size: 20x4
