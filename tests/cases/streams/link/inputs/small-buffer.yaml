extends: digole-color-160x128
buffer: 4
