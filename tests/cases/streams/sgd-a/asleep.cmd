panelc render inputs/asleep.trace -d sgd-a -o out.png
