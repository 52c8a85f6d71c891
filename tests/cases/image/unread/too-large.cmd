panelc image inputs/too-large.ppm -o out.bin --format mono
