panelc check variable.yaml -D papr=red -D version=2
