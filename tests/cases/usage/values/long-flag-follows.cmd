panelc font f.ttf -o --size 3
status 2
