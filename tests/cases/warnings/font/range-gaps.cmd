panelc font inputs/boxes.bdf --range 65-67 -o out.u8g
