extends: gc9a01-240x240
start_up: []
