panelc font f.ttf -o -q
status 2
