panelc: 1
device: ssd1331
images:
  flag: {file: inputs/flag.pbm, byte_order: little}
screens:
  home:
    items:
      - image: flag
