panelc: 1
device: digole-mono-128x64
screens:
  home:
    items:
      - bar: {name: load, color: white, track: yellow}
