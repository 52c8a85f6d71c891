panelc font inputs/boxes.bdf --size 7 -o out.u8g
