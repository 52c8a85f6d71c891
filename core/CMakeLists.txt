panelc_layer(core
  SOURCES c_array_reader.cpp c_source.cpp color.cpp csv.cpp diagnostics.cpp fields.cpp files.cpp format.cpp parallel.cpp
          pixel_format.cpp shapes.cpp stream.cpp strings.cpp trace.cpp unicode.cpp yaml.cpp yaml_slips.cpp
  NEEDS dep::yaml dep::utf8proc Threads::Threads)
target_link_libraries(panelc_core PUBLIC dep::fmt)
set_source_files_properties(pixel_format.cpp PROPERTIES COMPILE_OPTIONS "${PANELC_HOT_LOOPS}")
