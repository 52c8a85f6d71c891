panelc: 2
device: hd44780-16x2
screens:
  home:
    items:
      - field: {name: amps, max: 3, looks: {normal: {}, high: {color: red}}}
