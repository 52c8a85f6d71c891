panelc_layer(core
  NEEDS dep::minizip dep::pugixml dep::yaml dep::utf8proc Threads::Threads ${CMAKE_DL_LIBS}
  HOT gfx
  COLD base config platform)
target_link_libraries(panelc_core PUBLIC dep::fmt)
