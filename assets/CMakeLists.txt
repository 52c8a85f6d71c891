panelc_layer(assets
  USES core
  NEEDS dep::stb dep::jpeg dep::exif dep::gif dep::rsvg dep::webp dep::zlib
  HOT . decode
  APART stb.cpp decode/svg.cpp)
