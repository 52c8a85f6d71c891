panelc font f.ttf --size=3 --size 4
status 2
