panelc devices inputs/no-table.yaml
