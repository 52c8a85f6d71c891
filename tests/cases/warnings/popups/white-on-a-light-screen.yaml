panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  night: {}
  day: {background: white}
  toast:
    popup: true
    items: [text: SAVED]
