# yaml-language-server: $schema=panelc.schema.json
panelc: 2
name: @NAME@
device: @DEVICE@

fonts:
  body: {family: DejaVu Sans, size: 7}

screens:
  home:
    items:
      - row:
          width: 100%
          height: 8
          gap: 4
          items:
            - text: LEVEL
            - bar: {name: level, grow: 1, example: 42}
