panelc render inputs/too-early.trace -d web4robot-16x2 -o out.png
