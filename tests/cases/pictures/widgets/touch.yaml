# A touch area draws nothing of its own.
panelc: 1
device: digole-color-160x128
include: inputs/font.yaml
screens:
  home:
    items:
      - touch: {name: corner, width: 30, height: 30}
      - text: {value: OK, touch: ok, anchor: center, padding: 4, background: green, radius: 3}
