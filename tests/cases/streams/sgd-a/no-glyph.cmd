panelc render inputs/no-glyph.trace -d sgd-a -o out.png
