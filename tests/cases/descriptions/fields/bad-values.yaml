panelc: 2
name: p
device: hd44780-20x4
screens:
  s:
    items:
      - field: {name: a, max: 41}
      - field: {name: b, max: 5, time: "h:mm:ss"}
      - field: {name: c, max: 4, decimal_mark: "0"}
      - field: {name: d, max: 4, suffix: {value: A}}
