panelc_layer(cli
  SOURCES arguments.cpp building.cpp connecting.cpp console.cpp converting.cpp line_display.cpp
          line_runner.cpp program.cpp progress.cpp replaying.cpp terminal_art.cpp
          verbs/build.cpp verbs/devices.cpp verbs/disasm.cpp verbs/font.cpp verbs/image.cpp verbs/info.cpp
          verbs/init.cpp verbs/ledger.cpp verbs/manual.cpp verbs/ports.cpp verbs/preview.cpp verbs/provision.cpp
          verbs/render.cpp verbs/send.cpp verbs/simulate.cpp verbs/splash.cpp verbs/testcard.cpp verbs/upload.cpp
  USES core assets fonts backends compiler uploader
  NEEDS dep::json dep::nettle)
set_source_files_properties(program.cpp verbs/manual.cpp PROPERTIES COMPILE_DEFINITIONS PANELC_VERSION="${PROJECT_VERSION}")
panelc_embed(panelc_cli starter_files starter/cells.yaml starter/graphic.yaml starter/strip.yaml)

add_executable(panelc main.cpp)
target_link_libraries(panelc PRIVATE panelc_cli)
panelc_compile_options(panelc)
set_target_properties(panelc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(PANELC_STATIC_LIBRARIES)
  target_link_options(panelc PRIVATE -static-libstdc++ -static-libgcc -no-pie -Wl,--gc-sections)
endif()
target_compile_options(panelc_cli PRIVATE ${PANELC_COLD_CODE})
