panelc send RDBTA -d digole-color-160x128-flash --dry-run
