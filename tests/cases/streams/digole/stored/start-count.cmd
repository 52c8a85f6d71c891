panelc render inputs/start-count.bin --stored -d digole-color-160x128 --firmware 2.9 -o out.png
