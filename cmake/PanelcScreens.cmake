# panelc_add_screens(TARGET FILE [NAME name] [DEVICE device] [FIRMWARE version] [OPTIMIZE goal] [STRICT]
#                    [DEFINES name=value...] [OUTPUT_DIRECTORY dir])
#
# Compiles the description FILE whenever it or anything that it uses changes, and lets TARGET include NAME.h.
# NAME is of use only if the description takes its `name` from a variable or an include.

# Run as a script after panelc, with FOLDER and NAME. Ninja looks again only at the files that a step declares, so
# it would link the old screens if the header were not NAME.h. But each header includes panelc.h, which is declared.
if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  file(READ "${FOLDER}/report.json" report)
  string(JSON written GET "${report}" name)
  if(NOT "${written}" STREQUAL "${NAME}" AND "${FOLDER}/${written}.h" IS_NEWER_THAN "${FOLDER}/panelc.h")
    file(TOUCH "${FOLDER}/panelc.h")
  endif()
  return()
endif()

# The name that panelc gives a description that has none: c_identifier() of core/text/c_source.cpp. It is needed
# while configuring, when panelc itself may not have been built yet.
function(_panelc_name_of_file stem result)
  set(reserved
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
    co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype
    default delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline
    int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public
    register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast
    struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned using
    virtual void volatile wchar_t while xor xor_eq main std linux unix NULL AVR PROGMEM setup loop init byte
    word boolean delay map min max abs round log exp sin cos tan pow floor time clock index signal random exit
    free remove tone)
  string(REGEX REPLACE "[^A-Za-z0-9]+" "_" name "${stem}")
  string(REGEX REPLACE "^_|_$" "" name "${name}")
  if(name STREQUAL "")
    set(name data)
  elseif(name MATCHES "^[0-9]")
    set(name "data_${name}")
  elseif(name MATCHES "_t$" OR name IN_LIST reserved)
    set(name "${name}_data")
  endif()
  set(${result} "${name}" PARENT_SCOPE)
endfunction()

function(panelc_add_screens target file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STRICT" "NAME;DEVICE;FIRMWARE;OPTIMIZE;OUTPUT_DIRECTORY" "DEFINES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "panelc_add_screens does not know '${arg_UNPARSED_ARGUMENTS}'; give one file in each call")
  endif()
  get_filename_component(file "${file}" ABSOLUTE)
  get_filename_component(stem "${file}" NAME_WLE)
  if("${arg_NAME}" STREQUAL "")
    file(STRINGS "${file}" line REGEX "^[\"']?name[\"']?[ \t]*:" LIMIT_COUNT 1)
    if(line MATCHES "^[^:]*:[ \t\"']*([A-Za-z0-9_-]+)")
      set(arg_NAME ${CMAKE_MATCH_1})
    else()
      _panelc_name_of_file("${stem}" arg_NAME)
    endif()
  endif()
  # Make or Ninja cannot spell these in a rule. The depfile then lists the description by a link.
  set(awkward "[][\"#%&'*:;<=>?^`|$]")
  string(REGEX REPLACE "${awkward}" "_" stem "${stem}")
  get_filename_component(file_name "${file}" NAME)
  set(depends "")
  if(NOT file_name MATCHES "${awkward}")
    set(depends "${file}")
  endif()
  string(REPLACE ";" "$<SEMICOLON>" file "${file}")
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
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DNAME=${arg_NAME}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ${depends} "$<TARGET_FILE:panelc::panelc>"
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
