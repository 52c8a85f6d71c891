panelc render inputs/too-early.trace -d lumex-96x8 -o out.png
