panelc font --size
status 2
