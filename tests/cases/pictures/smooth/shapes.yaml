panelc: 2
device: ssd1331
screens:
  s:
    background: navy
    items:
      - rect: {y: 32, width: 100%, height: 32, fill: darkgreen}
      - circle: {x: 2, y: 2, radius: 9, fill: tomato}
      - circle: {x: 24, y: 2, width: 20, fill: white, border: {width: 3, color: black}}
      - circle: {x: 48, y: 2, radius: 9}
      - circle: {x: 72, y: 2, radius: 9, smooth: false}
      - triangle: {x: 2, y: 24, points: [[0, 18], [8, 0], [22, 18]], fill: gold}
      - triangle: {x: 28, y: 24, points: [[0, 18], [8, 0], [22, 18]], fill: red, color: white, thickness: 2}
      - polyline: {x: 56, y: 24, points: [[0, 18], [8, 0], [20, 12], [36, 12]], thickness: 2, color: orange}
      - line: {x: 2, y: 48, x2: 40, y2: 60}
      - rect: {x: 50, y: 47, width: 40, height: 14, radius: 5, fill: gray, color: white}
