panelc init hello --device digole-char-16x2
panelc build hello/hello.yaml -o out
panelc upload out/hello.panel
status 2
