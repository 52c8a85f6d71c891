panelc: 2
device: ssd1306-128x64
include: inputs/font.yaml
screens:
  home:
    items:
      - column:
          items:
            - repeat: {each: [false, true, false], item: {field: {name: gain, max: 2, hidden: "${value}"}}}
