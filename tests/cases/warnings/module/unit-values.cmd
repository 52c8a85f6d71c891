panelc build unit-values.yaml -o out
panelc upload out/unit_values.panel --port sim:module --quiet
