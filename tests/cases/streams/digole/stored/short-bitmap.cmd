panelc render inputs/short-bitmap.bin --stored -d digole-mono-128x64 --firmware 2.8 -o out.png
