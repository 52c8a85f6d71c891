panelc image inputs/tiff.png -o out.bin --format mono
