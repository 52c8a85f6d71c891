panelc: 1
name: thermostat
device: digole-color-160x128-flash
translations: texts.csv

colors:
  night: "#101c2c"
  card: "#1f3650"
  faint: "#9cb4cc"
  warm: "#ff9a1f"
  cool: "#4db4ff"

fonts:    # below 13 pixels, Arabic loses its dots and Chinese its strokes
  body: {family: DejaVu Sans, size: 13, fallback: WenQuanYi Micro Hei}
  title: {family: DejaVu Sans, face: Bold, size: 13, fallback: WenQuanYi Micro Hei}
  big: {family: DejaVu Sans, face: Bold, size: 38, fixed_digits: true}

images:
  logo: {file: art/logo.svg, dither: none}

styles:
  page: {width: 100%, height: 100%}
  card: {background: card, radius: 4, padding: [2, 6], gap: 5, align: center}

components:
  header:
    params: {title: , extra: {spacer: {width: 0}}}
    item:
      row:
        background: card
        padding: [2, 6]
        align: center
        items:
          - text: {key: "${title}", font: title, grow: 1}
          - ${extra}
  period:
    params: {icon: , tint: , label: , degrees: }
    item:
      row:
        style: card
        grow: 1
        items:
          - icon: {file: "${icon}", color: "${tint}"}
          - text: {key: "${label}", grow: 1}
          - text: {value: "${degrees}°C", font: title}

splash: boot

screens:
  boot:
    background: black
    items:
      - image: {source: logo, anchor: top, y: 16}
      - text: {value: Thermostat, font: title, anchor: top, y: 80}
      - field: {name: serial, value: "{serial}", max: 8, chars: "0123456789-", x: 48, y: 100, color: faint}

  home:
    background: night
    items:
      - column:
          style: page
          items:
            - header:
                title: room
                extra:
                  state:
                    name: burner
                    example: heating
                    states:
                      idle:
                      heating: {icon: {file: art/flame.svg, size: 14, color: warm}}
            - row:
                grow: 1
                justify: center
                align: center
                touch: temperature
                mirror: false    # a unit follows its number, in Arabic too
                items:
                  - field: {name: temperature, font: big, decimals: 1, max: 4, align: right, example: "21.5"}
                  - text: {value: °C, font: title, color: faint, x: 2, y: -9}
            - column:
                padding: [0, 5, 5, 5]
                gap: 3
                items:
                  - row:
                      style: card
                      touch: schedule
                      items:
                        - text: {key: target, color: faint, grow: 1}
                        - field: {name: target, font: title, decimals: 1, max: 4, align: end, color: warm, example: "22.0"}
                  - row:
                      style: card
                      items:
                        - icon: {file: art/drop.svg, size: 12, color: cool}
                        - bar: {name: humidity, grow: 1, height: 5, color: cool, track: night, example: 46}
                        - row:
                            mirror: false
                            gap: 5
                            items:
                              - field: {name: percent, type: number, max: 3, align: right, example: 46}
                              - text: {value: "%", x: -3}

  schedule:
    background: night
    items:
      - column:
          style: page
          items:
            - header: {title: schedule}
            - column:
                grow: 1
                padding: 5
                gap: 4
                items:
                  - period: {icon: art/sun.svg, tint: gold, label: wake, degrees: 21}
                  - period: {icon: art/door.svg, tint: faint, label: away, degrees: 17}
                  - period: {icon: art/moon.svg, tint: cool, label: night, degrees: 18}
                  - text: {key: back, color: cool, align: center, touch: back}

eeprom:
  - {at: 0, text: "{serial}", size: 12}
  - {at: 12, integer: 215, size: 2}
