# One target for each top-level source folder, or "layer".
#
# A layer's include path holds links to the layers that it may use and to no others, so an #include that goes
# against docs/architecture.md does not compile.
#
# Each room (a folder directly within a layer) is compiled as one file. The standard headers and their templates
# take most of a small file's time, and are then dealt with once a room. So two files of one room cannot have
# private things of the same name. -DPANELC_UNITY=OFF compiles file by file, which suits editors and finds missing
# includes.

# -O3 doubles the build time, so only the loops over pixels get it, and code that runs once or waits for ports gets less.
set(PANELC_HOT_FLAGS $<$<CONFIG:Release>:-O3>)
set(PANELC_COLD_FLAGS $<$<CONFIG:Release>:-O1>)

# Sets RESULT to a folder in which only the layer NAME can be seen.
function(panelc_view name result)
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  set(${result} ${view} PARENT_SCOPE)
endfunction()

# panelc_layer(NAME [USES layer...] [NEEDS library...] [HOT room...] [COLD room...] [APART file...])
# Every .cpp under the current folder belongs to it, except main.cpp. "." names the files that are in no room.
# APART keeps a file out of its room's unit, for one whose headers clash with others or are slow to compile.
function(panelc_layer name)
  cmake_parse_arguments(arg "" "" "USES;NEEDS;HOT;COLD;APART" ${ARGN})
  panelc_view(${name} view)

  list(TRANSFORM arg_USES PREPEND panelc_)
  add_library(panelc_${name} STATIC)
  target_include_directories(panelc_${name} PUBLIC ${view})
  target_link_libraries(panelc_${name} PUBLIC ${arg_USES} PRIVATE ${arg_NEEDS})
  panelc_compile_options(panelc_${name})
  panelc_add_rooms(panelc_${name} ${name} HOT ${arg_HOT} COLD ${arg_COLD} APART ${arg_APART})
endfunction()

# Adds the sources under the current folder, which #include lines know as PREFIX.
function(panelc_add_rooms target prefix)
  cmake_parse_arguments(arg "" "" "HOT;COLD;APART;EXCLUDE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(REMOVE_ITEM sources main.cpp ${arg_EXCLUDE})

  set(units "")
  foreach(source IN LISTS sources)
    set(room .)
    if(source MATCHES "^([^/]+)/")
      set(room ${CMAKE_MATCH_1})
    endif()

    set(compiled ${source})
    if(PANELC_UNITY AND NOT source IN_LIST arg_APART)
      string(REPLACE . top unit ${room})
      set(compiled ${CMAKE_CURRENT_BINARY_DIR}/rooms/${unit}.cpp)
      # The paths are relative, so that ccache can serve other checkouts.
      string(APPEND lines_of_${unit} "#include \"${prefix}/${source}\"\n")
      list(APPEND units ${unit})
    else()
      target_sources(${target} PRIVATE ${source})
    endif()

    if(room IN_LIST arg_HOT)
      set_source_files_properties(${compiled} PROPERTIES COMPILE_OPTIONS "${PANELC_HOT_FLAGS}")
    elseif(room IN_LIST arg_COLD)
      set_source_files_properties(${compiled} PROPERTIES COMPILE_OPTIONS "${PANELC_COLD_FLAGS}")
    endif()
  endforeach()

  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    file(CONFIGURE OUTPUT rooms/${unit}.cpp @ONLY CONTENT "${lines_of_${unit}}")
    target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/rooms/${unit}.cpp)
  endforeach()
endfunction()

function(panelc_compile_options target)
  # Designated initialisers leave members at their defaults on purpose. Fused multiply-add would make
  # dithered pictures differ between processors.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion
                         -Wno-missing-field-initializers -ffp-contract=off
                         $<$<BOOL:${PANELC_WERROR}>:-Werror>)
  # g++ 12 raises the first two falsely from within std::variant and std::string, and takes a room's source files
  # for headers in the third.
  target_compile_options(${target} PRIVATE
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict -Wno-subobject-linkage>)
endfunction()
