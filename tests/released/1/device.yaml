extends: digole-color-160x128-flash
size: 128x128
firmware: "3.3"
quirks: {baseline: above}
