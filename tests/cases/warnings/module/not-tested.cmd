panelc testcard -d digole-color-160x128 --firmware 3.1 --answer baseline=above --answer text_wrap=advance --answer high_codes=drawn --port sim:module -o settled.yaml
