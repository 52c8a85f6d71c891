panelc testcard --device st7789-135x240 --answer mirror=left -o d.yaml
status 2
