panelc: 2
device: digole-color-160x128-flash
screens:
  home:
    items:
      - repeat: {item: {text: A}}
      - repeat: {count: 0, item: {text: A}}
      - state: {name: s, states: {a: {repeat: {count: 2, item: {text: A}}}, b: }}
