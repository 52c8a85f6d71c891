panelc devices inputs/pasted-table.yaml
