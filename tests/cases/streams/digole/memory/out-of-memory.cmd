panelc render inputs/out-of-memory.trace -d digole-color-160x128-flash -o out.png
