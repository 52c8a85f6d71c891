panelc info a b
status 2
