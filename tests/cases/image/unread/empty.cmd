panelc image inputs/empty.png -o out.bin --format mono
