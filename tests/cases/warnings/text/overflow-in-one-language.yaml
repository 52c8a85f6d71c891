panelc: 1
device: web4robot-16x2
translations: inputs/texts.csv
screens:
  home:
    items:
      - text: {key: long}
