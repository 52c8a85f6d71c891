panelc: 1
device: web4robot-16x2
screens:
  home:
    items:
      - text: Room
      - field: {name: degrees, x: 10, max: 4, align: right, example: 1.5}
      - text: {value: °C, x: 14}
      - bar: {name: level, y: 1, width: 10, height: 1, example: 46}
      - image: {file: inputs/flag.pbm, x: 14, y: 1}
