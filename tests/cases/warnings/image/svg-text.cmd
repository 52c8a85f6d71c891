panelc image inputs/text.svg -o out.png
