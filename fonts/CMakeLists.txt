panelc_layer(fonts
  USES core
  NEEDS dep::fontconfig dep::freetype dep::fribidi dep::harfbuzz dep::thai dep::unibreak dep::utf8proc)
