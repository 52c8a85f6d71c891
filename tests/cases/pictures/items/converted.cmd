panelc image inputs/corners.ppm -o out.png --rotate 90 --size 32x16 --filter nearest --background gray
