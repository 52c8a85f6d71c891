panelc: 1
device: web4robot-16x2
screens:
  home:
    items:
      - rect: {fill: #f00, width: 3, height: 3}
      - text: Hi
