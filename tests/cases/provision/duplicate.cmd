panelc build inputs/unit.yaml -o out
panelc provision out/unit.panel --units inputs/duplicate.csv --ledger line.db --port sim:module
