panelc: 1
device: ssd1331
screens:
  home:
    items:
      - column:
          width: 100%
          height: 100%
          padding: 3
          gap: 3
          background: navy
          items:
            - row:
                height: 10
                gap: 2
                items:
                  - rect: {fill: red, width: 20}
                  - rect: {fill: lime, grow: 1}
                  - rect: {fill: yellow, grow: 2}
            - grid:
                grow: 1
                columns: 3
                gap: 2
                items:
                  - rect: {fill: white}
                  - rect: {fill: gray}
                  - rect: {fill: orange}
                  - rect: {fill: cyan}
                  - rect: {fill: magenta}
