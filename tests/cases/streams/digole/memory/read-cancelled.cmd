panelc render inputs/read-cancelled.trace -d digole-color-160x128-flash -o out.png
