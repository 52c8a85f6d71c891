panelc render inputs/wrong-address.trace -d web4robot-16x2 -o out.png
