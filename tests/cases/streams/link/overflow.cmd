panelc render inputs/overflow.trace -d inputs/small-buffer.yaml -o out.png
