panelc render inputs/bad-command.trace -d lumex-96x8 -o out.png
