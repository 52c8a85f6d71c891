panelc render inputs/row-wraps.trace -d web4robot-16x2 -o out.png
