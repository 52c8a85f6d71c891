panelc font inputs/boxes.bdf --for u8g2 --bpp 4 -o out.h
status 2
