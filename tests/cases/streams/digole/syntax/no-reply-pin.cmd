panelc render inputs/no-reply-pin.trace -d digole-color-160x128 -o out.png
