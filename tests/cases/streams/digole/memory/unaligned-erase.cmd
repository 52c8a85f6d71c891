panelc render inputs/unaligned-erase.trace -d digole-color-160x128-flash -o out.png
