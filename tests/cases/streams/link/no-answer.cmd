panelc render inputs/no-answer.trace -d web4robot-16x2 -o out.png
