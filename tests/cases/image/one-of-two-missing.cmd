panelc image inputs/flag.pbm missing.png -o out --format mono
