panelc render inputs/blank-set.trace -d digole-color-160x128-flash -o out.png
