panelc_layer(fonts
  USES core
  NEEDS dep::fontconfig dep::freetype dep::harfbuzz)
