extends: web4robot-16x2
size: 20x4
