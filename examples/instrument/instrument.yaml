# One layout for two panels: build it with --device digole-mono-240x64 as well.
panelc: 1
name: instrument
device: digole-mono-128x64

fonts:
  small: {family: DejaVu Sans, size: 9}
  reading: {family: DejaVu Sans, face: Bold, size: 17, fixed_digits: true}

components:
  meter:
    params: {name: , label: , example: , level: , hidden: false}
    item:
      column:
        grow: 1
        gap: 1
        hidden: ${hidden}
        items:
          - text: {value: "${label}", align: center}
          - field: {name: "${name}", font: reading, decimals: 2, max: 5, align: center, example: "${example}"}
          - stack:
              height: 7
              items:
                - rect: {width: 100%, height: 100%}
                - bar: {name: "${name}_bar", width: 100%, height: 100%, padding: 2, example: "${level}"}

splash: boot

screens:
  boot:
    items:
      - row:
          anchor: center
          gap: 6
          align: center
          items:
            - qr: {value: PSU-30 MANUAL, width: 50}
            - text: {value: "Bench supply\n30 V, 5 A"}
  output:
    items:
      - column:
          width: 100%
          height: 100%
          gap: 4
          items:
            - row:
                background: white
                padding: [0, 3]
                items:
                  - text: {value: OUTPUT 1, grow: 1}
                  - state:
                      name: mode
                      states: {voltage: {text: CV}, current: {text: CC}}
            - row:
                gap: 6
                items:
                  - meter: {name: volts, label: Volts, example: "12.05", level: 40}
                  - meter: {name: amps, label: Amps, example: "1.38", level: 28}
                  - meter: {name: watts, label: Watts, example: "16.63", level: 11, hidden: true, on_device: {240x64: {hidden: false}}}
