panelc: 2
device: ssd1331
screens:
  home:
    items:
      - bar: {name: first, looks: {low: {below: 10}, normal: {}}}
      - bar: {name: empty, y: 10, looks: {normal: {}, odd: {above: 80, below: 20}}}
      - bar: {name: word, y: 20, looks: {normal: {}, high: {above: much}}}
      - bar: {name: fine, y: 30, looks: {normal: {}, high: {above: 500000}, low: {below: 0.00001}}}
      - state: {name: lamp, y: 40, width: 9, height: 9, states: {a: , b: }, looks: {normal: {}, high: {above: 1}}}
