panelc: 1
device: web4robot-16x2
screens:
  home:
    items:
      - field: {name: count, max: 2, example: 123}
