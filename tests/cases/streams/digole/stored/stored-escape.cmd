panelc render inputs/stored-escape.bin --stored -d digole-color-160x128 -o out.png
