panelc build inputs/unit.yaml -o out
panelc provision out/unit.panel --units inputs/rounded.csv --ledger line.db --port sim:module
