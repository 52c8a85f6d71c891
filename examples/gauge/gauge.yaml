panelc: 1
name: gauge
device: ssd1331
settings: {backlight: 50}

fonts:
  label: {family: DejaVu Sans, size: 10}
  value: {family: DejaVu Sans, face: Bold, size: 12}

screens:
  pressure:
    items:
      - image: {file: dial.svg}
      - circle: {x: 45, y: 44, radius: 3, fill: white}
      - state:
          name: needle
          example: "6"
          states:
            "0": {line: {x: 48, y: 47, x2: 18, y2: 47, thickness: 2}}
            "1": {line: {x: 48, y: 47, x2: 19, y2: 39, thickness: 2}}
            "2": {line: {x: 48, y: 47, x2: 24, y2: 30, thickness: 2}}
            "3": {line: {x: 48, y: 47, x2: 30, y2: 24, thickness: 2}}
            "4": {line: {x: 48, y: 47, x2: 39, y2: 19, thickness: 2}}
            "5": {line: {x: 48, y: 47, x2: 48, y2: 18, thickness: 2}}
            "6": {line: {x: 48, y: 47, x2: 57, y2: 19, thickness: 2}}
            "7": {line: {x: 48, y: 47, x2: 66, y2: 24, thickness: 2}}
            "8": {line: {x: 48, y: 47, x2: 72, y2: 30, thickness: 2}}
            "9": {line: {x: 48, y: 47, x2: 77, y2: 39, thickness: 2}}
            "10": {line: {x: 48, y: 47, x2: 78, y2: 47, thickness: 2}}
      - row:
          anchor: bottom
          height: 13
          gap: 3
          items:
            - field: {name: pressure, font: value, decimals: 1, max: 4, align: right, valign: center, example: "6.2"}
            - text: {value: bar, color: "#9aa8b8", valign: bottom}
  alarm:
    items:
      - animation:
          name: blink
          anchor: top
          y: 8
          delay: 400ms
          frames:
            - triangle: {points: [[0, 28], [16, 0], [32, 28]], fill: "#ff4030"}
            - triangle: {points: [[0, 28], [16, 0], [32, 28]], color: "#ff4030"}
      - text: {value: Too high, font: value, anchor: bottom, y: -6}
