panelc font inputs/boxes.bdf --range 0x5D0 -o out.u8g
