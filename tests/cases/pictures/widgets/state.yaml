panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  home:
    items:
      - state:
          name: first
          x: 2
          y: 2
          example: idle
          states:
            idle: {text: IDLE}
            alarm: {circle: {radius: 6, fill: red}}
      - state:
          name: second
          x: 30
          y: 2
          example: alarm
          states:
            idle: {text: IDLE}
            alarm: {circle: {radius: 6, fill: red}}
