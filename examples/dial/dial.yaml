panelc: 2
name: dial
device: gc9a01-240x240

fonts:
  value: {family: DejaVu Sans, face: Bold, size: 24}

screens:
  battery:
    background: "#101828"
    items:
      - image: {file: face.svg}
      - state:
          name: needle
          example: "70"
          states:
            "0": {triangle: {points: [[62, 178], [115, 132], [108, 125]], fill: white}}
            "10": {triangle: {points: [[42, 145], [110, 128], [107, 120]], fill: white}}
            "20": {triangle: {points: [[39, 107], [107, 122], [109, 114]], fill: white}}
            "30": {triangle: {points: [[54, 72], [108, 116], [113, 109]], fill: white}}
            "40": {triangle: {points: [[83, 47], [110, 111], [118, 107]], fill: white}}
            "50": {triangle: {points: [[120, 38], [116, 108], [124, 108]], fill: white}}
            "60": {triangle: {points: [[157, 47], [122, 107], [130, 111]], fill: white}}
            "70": {triangle: {points: [[186, 72], [127, 109], [132, 116]], fill: white}}
            "80": {triangle: {points: [[201, 107], [131, 114], [133, 122]], fill: white}}
            "90": {triangle: {points: [[198, 145], [133, 120], [130, 128]], fill: white}}
            "100": {triangle: {points: [[178, 178], [132, 125], [125, 132]], fill: white}}
      - row:
          anchor: bottom
          y: -26
          gap: 5
          items:
            - field: {name: volts, decimals: 1, max: 4, align: right, example: "12.6"}
            - text: {value: V, color: "#9aa8b8"}
