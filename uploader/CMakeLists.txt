panelc_layer(uploader
  USES core backends
  NEEDS dep::json dep::nettle dep::postgres dep::sqlite
  APART links/linux/terminal_settings.cpp)
target_compile_options(panelc_uploader PRIVATE ${PANELC_COLD_FLAGS})
