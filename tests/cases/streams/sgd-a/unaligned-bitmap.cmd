panelc render inputs/unaligned-bitmap.trace -d sgd-a -o out.png
