panelc: 1
device: ssd1331
include: inputs/font.yaml
screens:
  s:
    background: {gradient: ["#101830", "#205070"]}
    items:
      - rect: {x: 2, y: 2, width: 44, height: 12, fill: {gradient: [red, yellow, green], direction: right}}
      - circle: {x: 50, y: 1, radius: 7, fill: {gradient: [white, blue], direction: outward}}
      - rect: {x: 70, y: 2, width: 24, height: 12, fill: {gradient: [black, navy], direction: up-left, dither: false}}
      - text: {value: A, x: 2, y: 18, padding: 3, border: 2}
      - text: {value: B, x: 22, y: 18, padding: 3, radius: 5, border: gold, background: maroon}
      - text: {value: C, x: 42, y: 18, padding: 3, radius: 5, border: gold, background: maroon, smooth: true}
      - rect: {y: 46, width: 100%, height: 4, fill: red}
      - text: {value: D, x: 2, y: 40, padding: 5, background: {color: white, opacity: 30%}}
      - text: {value: E, x: 22, y: 40, padding: 5, background: white, opacity: 0.5}
      - image: {file: inputs/corners.ppm, x: 42, y: 40, width: 16, opacity: 0.5}
      - state: {name: mode, x: 64, y: 40, opacity: 0.5, states: {a: {circle: {radius: 7, fill: white}}, b: []}}
