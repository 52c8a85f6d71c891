# yaml-language-server: $schema=panelc.schema.json
panelc: 2
name: @NAME@
device: @DEVICE@

fonts:
  body: {family: DejaVu Sans, size: 12}

splash: hello

screens:
  hello:
    items:
      - rect: {width: 100%, height: 100%, radius: 6}
      - text: {value: Hello, font: body, anchor: center}
  home:
    items:
      - column:
          width: 100%
          height: 100%
          padding: 2
          justify: space-evenly
          items:
            - text: Level
            - row:
                gap: 4
                align: center
                items:
                  - field: {name: level, type: number, max: 3, align: right, example: 42}
                  - bar: {name: level_bar, grow: 1, height: 6, example: 42}
