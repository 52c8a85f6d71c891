panelc devices inputs/misspelt.yaml
