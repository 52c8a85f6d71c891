panelc: 1
device: ssd1331
on_device:
  color: {include: more.yaml}
  ${board}: {name: other}
