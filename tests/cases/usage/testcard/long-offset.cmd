panelc testcard --device st7789-135x240 --answer left=106 -o d.yaml
status 2
