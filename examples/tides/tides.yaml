panelc: 2
name: tides
device: st7789-135x240
settings: {rotation: 90}

fonts:
  body: {family: DejaVu Sans, size: 12}
  title: {family: DejaVu Sans, face: Bold, size: 14}
  height: {family: DejaVu Sans, face: Bold, size: 34, levels: 8, fixed_digits: true}

colors:
  foam: "#d8f3ff"
  sand: "#ffd68a"

styles:
  card:
    radius: 9
    padding: [3, 7]
    border: "#4d86b0"
    background: {color: "#06142c", opacity: 55%}

components:
  tide:
    params: {label: , time: , points: }
    item:
      row:
        style: card
        grow: 1
        gap: 5
        align: center
        items:
          - triangle: {points: "${points}", fill: sand}
          - text: {value: "${label}", color: foam, grow: 1}
          - text: {value: "${time}", font: title}

screens:
  now:
    background: {gradient: ["#0b1c45", "#35518f", "#d9806c", "#d9806c"]}
    items:
      - circle: {x: 170, y: 43, radius: 24, fill: sand, opacity: 25%}
      - circle: {x: 178, y: 51, radius: 16, fill: {gradient: ["#fff6d8", "#ffab5e"]}}
      - icon: {file: boat.svg, x: 125, y: 52, color: foam}
      - icon: {file: swell.svg, x: 0, y: 70, color: "#2d74ad"}
      - rect: {y: 90, width: 100%, height: 45, fill: {gradient: ["#2d74ad", "#0c2c55"]}}
      - text: {value: North Quay, font: title, x: 9, y: 6}
      - text: {value: Rising, color: sand, anchor: top-right, x: -9, y: 8}
      - row:
          x: 8
          y: 24
          gap: 3
          items:
            - text: {value: "3.8", font: height}
            - text: {value: m, font: title, color: foam, valign: bottom, y: -5}
      - row:
          anchor: bottom
          width: 100%
          padding: 7
          gap: 6
          items:
            - tide: {label: High, time: "18:42", points: [[0, 8], [4, 0], [8, 8]]}
            - tide: {label: Low, time: "00:57", points: [[0, 0], [4, 8], [8, 0]]}
