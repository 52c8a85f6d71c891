# A monitor for a battery that a solar panel charges. monitor.c drives it, and battery.ino runs that on an Uno.
panelc: 2
name: battery
device: ili9341-240x320
settings: {rotation: 90}
colors: {card: "#182430", dim: "#293849", faint: "#90a4b8", good: "#30d070", low: "#ff6050"}
fonts:
  small: {family: DejaVu Sans, size: 12}
  value: {family: DejaVu Sans, size: 20, fixed_digits: true}
  big: {family: DejaVu Sans, size: 32, fixed_digits: true}
styles:
  card: {x: 150, width: 162, height: 40, background: card, radius: 8, padding: [0, 8], align: center}
  label: {color: faint, grow: 1}
  reading: {font: value, align: right, decimals: 1}
screens:
  home:
    background: "#081018"
    items:
      - text: {value: Charge, color: faint, x: 45, y: 112, width: 60, align: center}
      - arc: {name: charge, x: 10, y: 10, width: 130, thickness: 12, color: good, track: dim, example: 75,
              looks: {normal: {}, low: {color: low, below: 30}}}
      - field: {name: percent, font: big, type: number, max: 3, suffix: "%", x: 25, y: 56, width: 100, align: center,
                example: 75}
      - row:
          style: card
          y: 8
          items:
            - text: {value: Voltage, style: label}
            - field: {name: volts, style: reading, decimals: 2, max: 5, suffix: " V", example: "13.21"}
      - row:
          style: card
          y: 52
          items:
            - text: {value: Current, style: label}
            - field: {name: amps, style: reading, max: 5, suffix: " A", example: "-4.7",
                      looks: {normal: {}, charging: {color: good, above: 0}, heavy: {color: orange, below: -8}}}
      - row:
          style: card
          y: 96
          items:
            - text: {value: To go, style: label}
            - field: {name: hours, style: reading, max: 4, suffix: " h", example: "15.9"}
      # The last day's charge, a sample for each hour.
      - chart: {name: history, x: 8, y: 144, width: 304, height: 88, padding: 8, background: card, radius: 8,
                points: 25, color: "#40a0ff", thickness: 2, grid: {rows: 4, color: dim},
                example: [75, 66, 58, 52, 48, 45, 42, 39, 36, 32, 27, 23, 24, 29, 38, 49, 61, 73, 84, 92, 96, 96, 93,
                          85, 75]}
