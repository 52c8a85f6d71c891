# One target per source folder. A target's include path holds links to the folders that it may use and
# to no others, so an #include that crosses the layers does not compile.

# panelc_layer(NAME SOURCES file... [USES layer...] [NEEDS library...])
function(panelc_layer name)
  cmake_parse_arguments(arg "" "" "SOURCES;USES;NEEDS" ${ARGN})
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)

  list(TRANSFORM arg_USES PREPEND panelc_)
  add_library(panelc_${name} STATIC ${arg_SOURCES})
  target_include_directories(panelc_${name} PUBLIC ${view})
  target_link_libraries(panelc_${name} PUBLIC ${arg_USES} PRIVATE ${arg_NEEDS})
  panelc_compile_options(panelc_${name})
  if(PANELC_SANITIZE)
    # Compiling each folder as one file keeps this second build short.
    set_target_properties(panelc_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    list(REMOVE_ITEM arg_SOURCES format.cpp)
    foreach(source IN LISTS arg_SOURCES)
      cmake_path(GET source PARENT_PATH folder)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}_${folder})
    endforeach()
  endif()
endfunction()

function(panelc_compile_options target)
  # Designated initialisers leave fields at their defaults on purpose. Fused multiply-add would make
  # dithered pictures differ between processors.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion
                         -Wno-missing-field-initializers -ffp-contract=off
                         $<$<BOOL:${PANELC_WERROR}>:-Werror>)
  # g++ 12 raises these two falsely from within std::variant and std::string.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>)
endfunction()
