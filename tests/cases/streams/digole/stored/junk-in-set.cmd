panelc render inputs/junk-in-set.bin --stored -d digole-color-160x128 -o out.png
