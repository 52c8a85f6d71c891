panelc_layer(backends
  USES core assets fonts
  NEEDS dep::zlib)

file(GLOB models CONFIGURE_DEPENDS families/*/models/*.yaml)
panelc_embed(panelc_backends model_files ${models})
file(GLOB families CONFIGURE_DEPENDS families/*/*.yaml)
panelc_embed(panelc_backends family_files ${families})
panelc_embed(panelc_backends digole_font_files families/digole/drawing/builtin_fonts.txt)
