panelc image inputs/animated.png -o out.png
