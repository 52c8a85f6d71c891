panelc image inputs/heic.png -o out.bin --format mono
