panelc image inputs/cmyk.jpg -o out.png
