panelc: 1
device: web4robot-20x4
screens:
  home:
    items:
      - circle: {radius: 1}
