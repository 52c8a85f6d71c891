panelc_layer(uploader
  USES core backends
  NEEDS dep::postgres dep::sqlite)
target_compile_options(panelc_uploader PRIVATE ${PANELC_COLD_FLAGS})
