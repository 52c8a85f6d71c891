panelc devices inputs/ili9488-in-565.yaml
