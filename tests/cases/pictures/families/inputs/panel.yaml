include: font.yaml
screens:
  home:
    items:
      - row:
          width: 100%
          gap: 3
          align: start
          items:
            - icon: {file: flag.pbm, color: yellow}
            - text: ROOM
            - field: {name: degrees, type: number, max: 4, example: 21.5, color: cyan}
            - text: °C
            - bar: {name: level, width: 20, height: 5, color: white, track: navy, example: 50}
      - rect: {anchor: bottom-right, width: 3, height: 3, fill: white}
