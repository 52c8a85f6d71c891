# yaml-language-server: $schema=panelc.schema.json
panelc: 2
name: @NAME@
device: @DEVICE@

fonts:
  body: {family: DejaVu Sans, size: @SIZE@}

screens:
  hello:
    items:
      - text: {value: Hello, anchor: center}
  home:
    background: "#101828"
    items:
      # A round panel has no corners, so all of this keeps to the middle.
      - column:
          anchor: center
          width: 70%
          height: 50%
          justify: space-evenly
          align: center
          items:
            - text: {value: Level, color: "#9aa8b8"}
            - field: {name: level, type: number, max: 3, align: center, example: 42}
            - bar: {name: level_bar, width: 100%, height: 10%, color: "#2fd06a", track: "#2a3548", example: 42}
