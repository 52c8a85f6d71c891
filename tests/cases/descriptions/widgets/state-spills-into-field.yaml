panelc: 1
device: web4robot-16x2
screens:
  home:
    items:
      - state: {name: a, width: 1, states: {long: {text: Long}, short: {text: S}}}
      - field: {name: b, x: 2, max: 3}
