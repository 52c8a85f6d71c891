# A 3D printer's front panel. It builds for hd44780-20x4 too, and front_panel.c drives either.
panelc: 2
name: printer
device: ssd1306-128x64

fonts:
  small: {family: DejaVu Sans, size: 10}
  big: {family: DejaVu Sans, face: Bold, size: 13}

images:
  nozzle: {file: art/nozzle.svg, size: 16x16, on_device: {cells: {file: art/nozzle.pbm, size: 5x8}}}
  bed: {file: art/bed.svg, size: 16x16, on_device: {cells: {file: art/bed.pbm, size: 5x8}}}
  fan0: {file: art/fan0.svg, size: 16x16, on_device: {cells: {file: art/fan0.pbm, size: 5x8}}}
  fan45: {file: art/fan45.svg, size: 16x16, on_device: {cells: {file: art/fan45.pbm, size: 5x8}}}

styles:
  degrees: {type: number, max: 3, suffix: °, align: right}
  percent: {type: number, max: 3, suffix: "%", align: right}

components:
  heater:
    params: {name: , now: , target: }
    item:
      column:
        width: 42
        align: center
        gap: 1
        items:
          - icon: {source: "${name}"}
          - field: {name: "${name}", style: degrees, font: big, align: center, example: "${now}"}
          - field: {name: "${name}_target", style: degrees, align: center, example: "${target}"}
  heater_line:
    params: {label: , name: , now: , target: }
    item:
      row:
        width: 100%
        items:
          - icon: {source: "${name}"}
          - text: {value: " ${label}", grow: 1}
          - field: {name: "${name}", type: number, max: 3, suffix: /, align: right, example: "${now}"}
          - field: {name: "${name}_target", style: degrees, example: "${target}"}

screens:
  status:
    items:
      - heater: {name: nozzle, now: 22, target: 0}
      - heater: {name: bed, now: 22, target: 0, x: 43}
      - animation: {name: blades, x: 99, frames: [icon: {source: fan0}, icon: {source: fan45}]}
      - field: {name: fan, style: percent, font: big, align: center, anchor: top-right, y: 17, example: 0}
      - line: {y: 49, x2: 127, y2: 49}
      - field: {name: message, max: 12, width: 100%, anchor: bottom, align: center, example: Ready}
    on_device:
      cells:
        items:
          - heater_line: {label: Nozzle, name: nozzle, now: 22, target: 0}
          - heater_line: {label: Bed, name: bed, now: 22, target: 0, y: 1}
          - animation: {name: blades, y: 2, frames: [icon: {source: fan0}, icon: {source: fan45}]}
          - text: {value: Fan, x: 2, y: 2}
          - field: {name: fan, style: percent, anchor: top-right, y: 2, example: 0}
          - field: {name: message, max: 12, y: 3, example: Ready}

  menu:
    items:
      - list:
          name: menu
          height: 100%
          rows: 5
          on_device: {cells: {rows: 4}}
          columns: [{}, {width: 34, align: right, max: 6, on_device: {cells: {width: 5}}}]
          example: [Back, [Print a file, ">"], Preheat, [Nozzle, 0°], [Bed, 0°], [Fan, 0%], Cool down]

  printing:
    items:
      - field: {name: file, max: 20, ellipsis: true, width: 100%, example: Hinge left}
      - field: {name: percent, style: percent, font: big, align: left, y: 15, example: 40}
      - field: {name: left, time: "h:mm", max: 5, suffix: " left", align: right, anchor: top-right, y: 18, example: "0:54"}
      - rect: {y: 33, width: 100%, height: 10}
      - bar: {name: progress, y: 33, width: 100%, height: 10, padding: 2, example: 40}
      - icon: {source: nozzle, y: 47}
      - field: {name: nozzle, style: degrees, align: left, x: 20, y: 50, example: 210}
      - icon: {source: bed, x: 64, y: 47}
      - field: {name: bed, style: degrees, align: left, x: 84, y: 50, example: 60}
    on_device:
      cells:
        items:
          - field: {name: file, max: 20, ellipsis: true, example: Hinge left}
          - field: {name: percent, style: percent, align: left, y: 1, example: 40}
          - field: {name: left, time: "h:mm", max: 5, suffix: " left", align: right, anchor: top-right, y: 1, example: "0:54"}
          - bar: {name: progress, y: 2, width: 100%, example: 40}
          - icon: {source: nozzle, y: 3}
          - field: {name: nozzle, style: degrees, align: left, x: 2, y: 3, example: 210}
          - icon: {source: bed, x: 10, y: 3}
          - field: {name: bed, style: degrees, align: left, x: 12, y: 3, example: 60}

  confirm:
    popup: true
    over: printing
    items:
      - column:
          anchor: center
          width: 96
          padding: 3
          gap: 2
          border: 1
          background: black
          items:
            - text: {value: "Stop printing?", align: center}
            - list: {name: answer, rows: 2, scrollbar: false, chars: Go on Stop, example: [Go on, Stop]}
          on_device:
            cells: {width: 100%, padding: [0, 3], gap: 0, anchor: bottom}
