panelc render inputs/not-erased.trace -d digole-color-160x128-flash -o out.png
