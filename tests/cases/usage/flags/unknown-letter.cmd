panelc font -x
status 2
