panelc render inputs/bitmap-wraps.trace -d sgd-a -o out.png
