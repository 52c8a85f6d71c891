panelc render inputs/not-shown.trace -d lumex-96x8 -o out.png
