panelc font inputs/boxes.bdf --for lvgl --range 65,67=65 -o out.h
status 1
