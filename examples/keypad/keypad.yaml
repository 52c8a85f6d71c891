# A door lock on a Digole module with a touch panel. lock.c is its firmware.
panelc: 2
name: keypad
device: digole-color-240x320-flash
settings: {baud: 115200, format: rgb565, backlight: 80}

colors: {night: "#101820", slate: "#293848", sky: "#41aaf7", mint: "#42d394", coral: "#ff695a", mist: "#9caabd"}

fonts:
  body: {family: DejaVu Sans, size: 16}
  big: {family: DejaVu Sans, face: Bold, size: 26}

styles:
  key: {font: big, background: slate, color: white, radius: 6, pressed: {background: sky, color: night}}

screens:
  locked:
    background: night
    items:
      - state:
          name: prompt
          width: 100%
          y: 12
          states:
            asking: {text: {value: Enter your code, color: mist, anchor: top}}
            wrong: {text: {value: Wrong code, color: coral, anchor: top}}
      - row:
          anchor: top
          y: 44
          gap: 14
          items:
            - repeat:
                count: 4
                item:
                  state:
                    name: dot
                    states:
                      empty: {circle: {radius: 7, color: mist, thickness: 2}}
                      full: {circle: {radius: 7, fill: sky}}
      - grid:
          anchor: bottom
          width: 100%
          height: 248
          padding: 10
          columns: 3
          gap: 8
          items:
            - repeat:
                each: [1, 2, 3, 4, 5, 6, 7, 8, 9]
                item: {button: {name: digit, value: "${value}", style: key}}
            - button: {name: back, value: ←, style: key, disabled: {}}
            - button: {name: zero, value: "0", style: key}
            - button:
                name: enter
                value: OK
                style: key
                background: mint
                color: night
                disabled: {background: slate, color: "#6b7984"}

  open:
    background: night
    items:
      - circle: {radius: 44, fill: mint, anchor: top, y: 30}
      - polyline: {points: [[100, 75], [114, 89], [140, 60]], thickness: 7, color: night}
      - text: {value: Come in, font: big, anchor: top, y: 132}
      - text: {value: Brightness, color: mist, x: 20, y: 190}
      - field: {name: percent, type: number, max: 3, align: right, anchor: top-right, x: -20, y: 190, example: "80"}
      - slider: {name: light, x: 10, y: 208, width: 220, height: 42, padding: 10, min: 10, step: 5, example: 80,
                 color: sky, track: slate, knob: white}
      - button: {name: lock, value: Lock, style: key, anchor: bottom, y: -10, width: 220, height: 52}
