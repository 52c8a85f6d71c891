extends: digole-color-160x128
summary: Digole colour OLED
size: 96x64
