family: web4robot
summary: web4robot serial and I2C character LCD
size: 16x2
