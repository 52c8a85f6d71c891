panelc font none.bdf -o out.u8g
