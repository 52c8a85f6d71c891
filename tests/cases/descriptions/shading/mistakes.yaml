panelc: 2
device: ssd1331
fonts:
  body: {file: inputs/boxes.bdf, levels: 5}
screens:
  s:
    background: [navy, black]
    items:
      - stack: {opacity: 50}
      - stack: {border: 1px solid red}
      - stack: {background: {gradient: [navy]}}
      - stack: {background: {gradient: [navy, black], color: red}}
      - stack: {background: {color: red, direction: up}}
      - qr: {value: A, background: {gradient: [white, gray]}}
