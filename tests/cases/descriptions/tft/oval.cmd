panelc devices inputs/oval.yaml
