panelc image inputs/flag.pbm -o inputs/flag.pbm --type png
status 2
