panelc: 1
device: web4robot-16x2
screens:
  a-b: {}
  a_b: {}
