panelc font inputs/boxes.bdf --for lvgl --bpp 2 --levels 16 -o out.h
status 2
