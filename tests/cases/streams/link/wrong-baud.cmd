panelc render inputs/wrong-baud.trace -d web4robot-16x2 -o out.png
