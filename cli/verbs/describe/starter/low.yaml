# yaml-language-server: $schema=panelc.schema.json
panelc: 2
name: @NAME@
device: @DEVICE@

fonts:
  body: {family: DejaVu Sans, size: 11}

splash: hello

screens:
  hello:
    items:
      - rect: {width: 100%, height: 100%, radius: 6}
      - text: {value: Hello, font: body, anchor: center}
  home:
    items:
      - text: Level
      - field: {name: level, type: number, max: 3, align: right, anchor: top-right, example: 42}
      - bar: {name: level_bar, width: 100%, height: 8, anchor: bottom, example: 42}
