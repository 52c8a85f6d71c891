panelc font inputs/boxes.bdf --for gfx -o out.bin
status 2
