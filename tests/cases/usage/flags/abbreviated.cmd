panelc font --f 3
status 2
