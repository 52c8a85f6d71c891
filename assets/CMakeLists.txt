panelc_layer(assets
  USES core
  NEEDS dep::stb dep::jpeg dep::exif dep::expat dep::lcms dep::nettle dep::gif dep::rsvg dep::webp dep::zlib
  HOT . decode transform
  APART stb.cpp decode/svg/svg.cpp)
