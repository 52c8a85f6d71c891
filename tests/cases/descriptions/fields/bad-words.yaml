panelc: 2
name: p
device: hd44780-20x4
translations:
  left: {en: "{} min left", de: Noch Minuten}
screens:
  s:
    items:
      - field: {name: a, max: 2, sentence: {key: left}}
      - field: {name: b, max: 2, y: 1, suffix: "A\nB"}
      - field: {name: c, max: 2, y: 2, width: 4, suffix: " rpm"}
