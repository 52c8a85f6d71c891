panelc image inputs/web-page.png -o out.bin --format mono
