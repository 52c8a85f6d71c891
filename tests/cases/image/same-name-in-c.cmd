panelc image inputs/a-b.pbm inputs/a_b.pbm -o out --type h --format mono
