```yaml
panelc: 1
```
