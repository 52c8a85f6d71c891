panelc send 'SF 99; TT "Hi"' -d digole-color-160x128 --port sim:module
