panelc: 1
device: ssd1331
screens:
  home:
    items:
      - image: {file: "art\new.png"}
