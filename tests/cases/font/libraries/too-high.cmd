panelc font inputs/boxes.bdf --for u8g2 --range 65 --baseline-shift 127 -o out.h
status 1
