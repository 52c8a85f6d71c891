panelc: 2
device: digole-color-160x128-flash
screens:
  home: {over: ask}
  ask:
    popup: true
    background: navy
    over: hom
    items: [text: Stop?]
splash: ask
