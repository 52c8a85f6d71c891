panelc: 2
device: digole-color-160x128-flash
screens:
  home:
    items: [bar: {name: level}]
  ask:
    popup: true
    items: [bar: {name: level}]
