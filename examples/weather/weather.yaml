# A weather station on the common 0.96-inch OLED. It builds for sh1106-128x64 too.
panelc: 2
name: weather
device: ssd1306-128x64
settings: {contrast: 60}

fonts:
  small: {family: DejaVu Sans, size: 10}
  big: {family: DejaVu Sans, face: Bold, size: 22, fixed_digits: true}

screens:
  now:
    items:
      - text: Garden
      - field: {name: time, max: 5, chars: "0123456789:", align: right, anchor: top-right, example: "14:05"}
      - line: {y: 13, x2: 127, y2: 13}
      - state:
          name: sky
          y: 16
          states:
            sun: {icon: {file: sun.svg, size: 32}}
            rain: {icon: {file: rain.svg, size: 32}}
      - field: {name: degrees, font: big, decimals: 1, max: 5, align: right, x: 41, y: 19, example: "21.5"}
      - text: {value: °C, x: 114, y: 21}
      - row:
          anchor: bottom
          width: 100%
          gap: 4
          align: center
          items:
            - text: Humidity
            - stack:
                grow: 1
                height: 8
                items:
                  - rect: {width: 100%, height: 100%}
                  - bar: {name: humidity, width: 100%, height: 100%, padding: 2, example: 64}
