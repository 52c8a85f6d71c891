panelc: 2
device: ssd1331
screens:
  home:
    items:
      - bar: {name: level, looks: {high: {color: red}}}
      - bar: {y: 10, looks: {normal: {}, high: {color: red}}}
