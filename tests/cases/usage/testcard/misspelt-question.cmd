panelc testcard --device st7789-135x240 --answer colours=swapped -o d.yaml
status 2
