panelc_layer(backends
  USES core assets fonts
  NEEDS dep::zlib
  COLD bundle device lettering protocol)

file(GLOB_RECURSE data CONFIGURE_DEPENDS families/*.yaml families/*.txt families/*.bin)
panelc_embed(panelc_backends family_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/families ${data})
