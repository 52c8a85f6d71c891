# panelc_add_screens(TARGET FILE [NAME name] [DEVICE device] [FIRMWARE version] [OPTIMIZE goal] [STRICT]
#                    [DEFINES name=value...] [OUTPUT_DIRECTORY dir])
#
# Compiles the description FILE whenever it or anything that it uses changes, and lets TARGET include NAME.h.
# NAME is needed only if the description takes its `name` from a variable or an include.
function(panelc_add_screens target file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STRICT" "NAME;DEVICE;FIRMWARE;OPTIMIZE;OUTPUT_DIRECTORY" "DEFINES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "panelc_add_screens does not know '${arg_UNPARSED_ARGUMENTS}'; give one file in each call")
  endif()
  get_filename_component(file "${file}" ABSOLUTE)
  get_filename_component(stem "${file}" NAME_WLE)
  if(NOT arg_NAME)
    file(STRINGS "${file}" line REGEX "^name:" LIMIT_COUNT 1)
    if(line MATCHES "^name:[ \t\"']*([A-Za-z0-9_-]+)")
      set(arg_NAME ${CMAKE_MATCH_1})
    else()
      set(arg_NAME ${stem})
    endif()
  endif()
  if(NOT arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY "panelc/${target}/${stem}")
  endif()
  get_filename_component(folder "${arg_OUTPUT_DIRECTORY}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")

  set(flags "")
  foreach(key DEVICE FIRMWARE OPTIMIZE)
    if(arg_${key})
      string(TOLOWER ${key} flag)
      list(APPEND flags --${flag} "${arg_${key}}")
    endif()
  endforeach()
  foreach(definition IN LISTS arg_DEFINES)
    list(APPEND flags --define "${definition}")
  endforeach()
  if(arg_STRICT)
    list(APPEND flags --strict)
  endif()

  # The headers keep their time stamps when they do not change, so a stamp file says that the step has run.
  set(stamp "${folder}/.stamp")
  add_custom_command(
    OUTPUT "${stamp}"
    BYPRODUCTS "${folder}/${arg_NAME}.h" "${folder}/panelc.h" "${folder}/${arg_NAME}.panel"
    COMMAND panelc::panelc build "${file}" -o "${folder}" --quiet --depfile "${stamp}.d" --depfile-target "${stamp}" ${flags}
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS "${file}" "$<TARGET_FILE:panelc::panelc>"
    DEPFILE "${stamp}.d"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Compiling the screens of ${stem}"
    VERBATIM)
  string(MAKE_C_IDENTIFIER "${target}_${stem}_screens" step)
  add_custom_target(${step} DEPENDS "${stamp}")
  if(TARGET panelc_host)
    add_dependencies(${step} panelc_host)
  endif()
  add_dependencies(${target} ${step})

  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "${folder}")
  else()
    target_include_directories(${target} PUBLIC "${folder}")
  endif()
endfunction()
