panelc devices inputs/landscape.yaml
