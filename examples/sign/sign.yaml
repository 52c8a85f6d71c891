panelc: 1
name: sign
device: lumex-96x8
settings: {backlight: 66}

fonts:
  own: {builtin: 5x7}
  slim: {family: DejaVu Sans, size: 8}

screens:
  open:
    transition: outward
    items:
      - image: {file: cup.svg}
      - text: {value: OPEN, x: 18, color: lime}
      - text: {value: 8-18h, x: 48, color: yellow}
      - image: {file: cup.svg, anchor: right}
  offer:
    items:
      - image: {file: cup.svg}
      - marquee: {name: ticker, value: "FRESH COFFEE 2 €", font: slim, color: "#ffaa00", x: 13, width: 83, height: 8, step: 4}
  closed:
    items:
      - text: {value: CLOSED, anchor: center, color: red}
