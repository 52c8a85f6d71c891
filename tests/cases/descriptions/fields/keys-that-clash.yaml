panelc: 2
name: p
device: hd44780-20x4
screens:
  s:
    items:
      - field: {name: a, max: 4, sentence: "{} V", suffix: " A"}
      - field: {name: b, max: 4, type: text, cursor: underline}
      - field: {name: c, max: 4, decimals: 1, ellipsis: true}
      - field: {name: d, max: 9, lines: 2, prefix: ">", ellipsis: false}
      - field: {name: e, max: 7, time: "h:mm", decimals: 1}
      - field: {name: f, max: 4, value: "{serial}", prefix: "#"}
