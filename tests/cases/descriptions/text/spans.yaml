panelc: 1
device: ssd1331
include: inputs/font.yaml
styles:
  marked: {spans: {b: {color: red}, i: {color: blue}}}
screens:
  home:
    items:
      - text: {style: marked, value: A<b>B}
      - text: {style: marked, value: A</b>B}
      - text: {style: marked, value: <b><i>A</b></i>}
      - text: {style: marked, value: <bb>A</bb>}
      - text: {value: <b>A</b>, spans: {b: {font: big}}}
