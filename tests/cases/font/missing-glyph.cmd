panelc font inputs/boxes.bdf --range 65,0x4E2D -o out.u8g
