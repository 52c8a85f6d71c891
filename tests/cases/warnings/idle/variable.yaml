panelc: 1
device: ssd1331
vars: {paper: navy}
screens:
  s: {background: "${paper}"}
