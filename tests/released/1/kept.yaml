panelc: 1
name: kept
device: device.yaml
translations: texts.csv
settings: {backlight: 80}
vars: {side: 12}
colors: {card: "#1f3650"}
styles:
  card: {background: card, radius: 3, padding: 2}
components:
  dot:
    params: {tint: red}
    item: {rect: {width: "${side}", height: "${side}", fill: "${tint}"}}
fonts:
  body: {family: DejaVu Sans, size: 12}
splash: boot
screens:
  boot:
    items:
      - circle: {x: 4, y: 4, radius: 10, fill: orange}
      - field: {name: serial, value: "{serial}", max: 6, y: 40}
  home:
    store: true
    items:
      - column:
          width: 100%
          gap: 2
          items:
            - text: {key: hello, style: card, touch: title}
            - field: {name: level, decimals: 1, max: 5, align: right, example: "21.5"}
            - bar: {name: load, height: 4, example: 40}
            - state: {name: lamp, example: lit, states: {dark: {dot: {tint: gray}}, lit: {dot: {}}}}
      - animation: {name: blink, y: 100, delay: 200ms, frames: [dot: {tint: lime}, dot: {tint: blue}]}
eeprom:
  - {at: 0, text: "{serial}", size: 8}
  - {at: 8, integer: 513, size: 2}
  - {at: 10, checksum: sum8}
