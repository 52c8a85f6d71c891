panelc font inputs/own-codes.bdf --range 65 -o out.u8g
