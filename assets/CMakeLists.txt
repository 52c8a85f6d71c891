panelc_layer(assets
  SOURCES decode/bmp.cpp decode/decode.cpp decode/gif.cpp decode/jpeg.cpp decode/png.cpp decode/pnm.cpp
          decode/svg.cpp decode/tga.cpp decode/webp.cpp decode/xbm.cpp
          dither.cpp picture.cpp picture_options.cpp stb.cpp transform.cpp
  USES core
  NEEDS dep::stb dep::jpeg dep::exif dep::gif dep::webpdemux dep::zlib ${CMAKE_DL_LIBS})
target_compile_options(panelc_assets PRIVATE ${PANELC_HOT_LOOPS})
