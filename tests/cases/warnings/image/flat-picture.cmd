panelc image inputs/hole.svg --format mono -o out.png
