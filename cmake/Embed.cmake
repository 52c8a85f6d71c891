# panelc_embed(TARGET FUNCTION [RELATIVE folder] file...) builds files into the program, as
#   std::span<const panelc::EmbeddedFile> panelc::FUNCTION();
# Each goes by its name or, with RELATIVE, by its path from that folder.
function(panelc_embed target function)
  cmake_parse_arguments(arg "" RELATIVE "" ${ARGN})
  set(arrays "")
  set(rows "")
  set(index 0)
  foreach(path ${arg_UNPARSED_ARGUMENTS})
    get_filename_component(path ${path} ABSOLUTE)
    get_filename_component(name ${path} NAME)
    if(arg_RELATIVE)
      file(RELATIVE_PATH name ${arg_RELATIVE} ${path})
    endif()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND arrays "constexpr char kFile${index}[] = \"${escaped}\";\n")
    string(APPEND rows "    {\"${name}\", {kFile${index}, sizeof kFile${index} - 1}},\n")
    math(EXPR index "${index} + 1")
  endforeach()

  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "core/base/embedded.h"
namespace panelc {
namespace {
@arrays@
constexpr EmbeddedFile kFiles[] = {
@rows@};
}
std::span<const EmbeddedFile> @function@() { return kFiles; }
}
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
