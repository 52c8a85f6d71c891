# The first two are in the character ROM.
panelc: 1
device: digole-char-16x2
screens:
  home:
    items:
      - text: ä°ÄÖÜß€ЖЯÉé
