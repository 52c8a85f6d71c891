panelc: 1
device: web4robot-16x2
vars: {version: 1}
screens:
  home:
    items:
      - text: ${verison}
      - text: ${other}
