panelc: 1
device: web4robot-16x2
screens:
  home:
    items:
      - text: {value: Hi, x: 1,5}
