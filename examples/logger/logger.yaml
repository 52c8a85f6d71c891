panelc: 1
name: logger
device: sgd-a

fonts:
  own: {builtin: 5x7}
  reading: {family: DejaVu Sans, face: Bold, size: 14, fixed_digits: true}

screens:
  now:
    items:
      - text: Greenhouse
      - rect: {x: 71, y: 1, width: 12, height: 6}
      - rect: {x: 83, y: 3, width: 1, height: 2, fill: black}
      - bar: {name: battery, x: 73, y: 3, width: 8, height: 2, example: 75}
      - field: {name: temperature, font: reading, decimals: 1, max: 5, x: 8, y: 7, align: right, example: "18.4"}
      - text: {value: °C, font: reading, x: 56, y: 7}
      - polyline: {points: [[0, 0], [0, 14], [83, 14]], y: 24}
      - polyline: {points: [[2, 11], [14, 12], [26, 8], [38, 2], [50, 1], [62, 5], [72, 6], [83, 9]], y: 24}
      - text: {value: Samples, y: 40}
      - field: {name: samples, type: number, max: 5, align: right, anchor: bottom-right, example: 1440}
  full:
    items:
      - rect: {width: 100%, height: 100%, radius: 5, thickness: 2}
      - text: {value: "Memory\nis full", align: center, anchor: top, y: 16}
      - commands: tone 1000 100

eeprom:
  - {at: 0, text: LOG1}
  - {at: 4, integer: 60, size: 2}
  - {at: 6, checksum: crc16}
