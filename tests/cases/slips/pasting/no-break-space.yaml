panelc: 1
name: p
