# A watering controller on a 16x2 LCD with an I2C backpack. Everything counts cells, and each picture of
# 5x8 dots becomes a custom character.
panelc: 2
name: greenhouse
device: hd44780-16x2
settings: {i2c_address: 0x27}   # 0x3F if the backpack's chip is a PCF8574A

splash: boot

screens:
  boot:
    items:
      - icon: {file: sprout.pbm, x: 1}
      - text: {value: Greenhouse, x: 3}
      - icon: {file: sprout.pbm, x: 14}
  home:
    items:
      - icon: {file: sprout.pbm}
      - field: {name: air, decimals: 1, max: 5, align: right, x: 1, example: "24.5"}
      - text: {value: °C, x: 6}
      - state:
          name: pump
          x: 11
          states:
            idle: {text: " idle"}
            running: {text: water}
      - icon: {file: drop.pbm, y: 1}
      - bar: {name: soil, x: 2, y: 1, width: 9, example: 58}
      - field: {name: soil_percent, type: number, max: 3, align: right, x: 12, y: 1, example: 58}
      - text: {value: "%", x: 15, y: 1}
