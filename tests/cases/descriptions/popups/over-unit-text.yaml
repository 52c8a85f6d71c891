panelc: 2
device: digole-color-160x128-flash
screens:
  boot:
    items: [field: {name: serial, max: 6, value: "{serial}"}]
  home: {}
  ask:
    popup: true
    items: [text: {value: Stop?, background: navy}]
splash: boot
