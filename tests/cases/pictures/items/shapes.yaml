panelc: 1
device: ssd1331
screens:
  home:
    items:
      - rect: {x: 2, y: 2, width: 20, height: 14, fill: red}
      - rect: {x: 26, y: 2, width: 20, height: 14, color: lime, thickness: 2}
      - rect: {x: 50, y: 2, width: 40, height: 14, radius: 5, fill: blue, color: white}
      - circle: {x: 2, y: 20, radius: 9, fill: yellow}
      - circle: {x: 26, y: 20, radius: 9, color: cyan, thickness: 3}
      - triangle: {x: 50, y: 20, points: [[0, 18], [10, 0], [38, 18]], fill: magenta}
      - line: {x: 2, y: 44, x2: 40, y2: 60, color: white}
      - polyline: {x: 50, y: 44, points: [[0, 16], [10, 0], [20, 16], [38, 4]], color: orange, thickness: 2}
