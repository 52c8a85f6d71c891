panelc: 2
device: sgd-a
settings: {smooth: true}
include: inputs/font.yaml
screens:
  s:
    items:
      - rect: {width: 100%, height: 16, fill: {gradient: [black, white], direction: right}}
      - circle: {y: 20, radius: 9, smooth: true}
      - text: {value: A, x: 24, y: 20, padding: 3, radius: 4, border: 1, opacity: 0.3}
      - text: {value: GONE, x: 44, y: 20, opacity: 0}
