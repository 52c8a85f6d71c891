# Everything counts cells. It builds for digole-char-20x4 too.
panelc: 1
name: menu
device: web4robot-20x4
settings: {backlight: 60}

components:
  entry:
    params: {label: , name: , example: , unit: }
    item:
      row:
        gap: 1
        items:
          - text: {value: "${label}", grow: 1}
          - field: {name: "${name}", type: number, max: 3, align: right, example: "${example}"}
          - text: {value: "${unit}", width: 3}

splash: boot

screens:
  boot:
    items:
      - text: {value: "Reflow oven\nwarming up", align: center, anchor: top}
  settings:
    items:
      - text: {value: "Profile: Löten", x: 1}
      - icon: {file: bell.pbm, anchor: top-right}
      - state:
          name: cursor
          y: 1
          states:
            soak: {text: {value: →, y: 0}}
            peak: {text: {value: →, y: 1}}
            hold: {text: {value: →, y: 2}}
      - column:
          x: 1
          y: 1
          width: 19
          items:
            - entry: {label: Soak, name: soak, example: 150, unit: °C}
            - entry: {label: Peak, name: peak, example: 235, unit: °C}
            - entry: {label: Hold, name: hold, example: 40, unit: s}
  running:
    items:
      - field: {name: stage, max: 11, example: Ramp up}
      - field: {name: oven, type: number, max: 3, align: right, x: 15, example: 187}
      - text: {value: °C, x: 18}
      - bar: {name: progress, y: 2, width: 100%, example: 58}
      - marquee: {name: hint, value: Keep the door shut until the bell, y: 3}
