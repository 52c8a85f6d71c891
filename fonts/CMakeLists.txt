panelc_layer(fonts
  SOURCES bitmap_faces.cpp font.cpp font_options.cpp freetype_face.cpp specimen.cpp subset.cpp
          system_fonts.cpp typeface.cpp u8g.cpp
  USES core
  NEEDS dep::fontconfig dep::freetype)
