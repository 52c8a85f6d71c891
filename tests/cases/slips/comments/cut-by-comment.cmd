panelc check cut-by-comment.yaml --strict
