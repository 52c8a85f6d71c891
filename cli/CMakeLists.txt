panelc_layer(cli
  USES core assets fonts backends compiler uploader
  NEEDS dep::json dep::microhttpd dep::program_options
  APART options/parser.cpp)
target_compile_options(panelc_cli PRIVATE ${PANELC_COLD_FLAGS})
target_compile_definitions(panelc_cli PRIVATE PANELC_VERSION="${PROJECT_VERSION}")

file(GLOB starters CONFIGURE_DEPENDS verbs/describe/starter/*.yaml)
panelc_embed(panelc_cli starter_files ${starters})

add_executable(panelc main.cpp)
target_link_libraries(panelc PRIVATE panelc_cli)
panelc_compile_options(panelc)
set_target_properties(panelc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
