panelc: 1
device: ssd1331
components:
  loop: {item: {stack: [loop]}}
screens:
  home:
    items:
      - loop
