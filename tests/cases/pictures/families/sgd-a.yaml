panelc: 1
device: sgd-a
include: inputs/font.yaml
screens:
  home:
    items:
      - row:
          gap: 3
          align: start
          items:
            - icon: {file: inputs/flag.pbm}
            - text: ROOM
            - field: {name: degrees, type: number, max: 4, example: 21.5}
            - bar: {name: level, width: 20, height: 5, example: 50}
      - rect: {anchor: bottom-right, width: 3, height: 3, fill: black}
