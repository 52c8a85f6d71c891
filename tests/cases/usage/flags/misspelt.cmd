panelc font --siz 3
status 2
