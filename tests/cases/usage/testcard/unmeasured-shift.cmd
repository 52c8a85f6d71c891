panelc testcard --device st7789-135x240 --answer shifted=yes -o d.yaml
status 2
