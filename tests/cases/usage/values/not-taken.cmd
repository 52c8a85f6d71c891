panelc font --quiet=1
status 2
