panelc image inputs/four-frames.gif -o out.png --frame 4
