# yaml-language-server: $schema=panelc.schema.json
panelc: 2
name: @NAME@
device: @DEVICE@

splash: hello

screens:
  hello:
    items:
      - text: {value: Hello, anchor: center}
  home:
    items:
      - text: Level
      - field: {name: level, type: number, max: 3, align: right, anchor: top-right, example: 42}
      - bar: {name: level_bar, y: 1, width: 100%, example: 42}
