panelc biuld
status 2
