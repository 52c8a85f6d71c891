panelc build strict.yaml -o out --strict
