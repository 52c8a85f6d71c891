panelc check curly-quotes.yaml --strict
