panelc render inputs/bar-setup.trace -d web4robot-16x2 -o out.png
