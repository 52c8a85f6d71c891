# panelc_embed(TARGET FUNCTION file...) builds files into the program, as
#   std::span<const panelc::EmbeddedFile> panelc::FUNCTION();
function(panelc_embed target function)
  set(arrays "")
  set(rows "")
  set(index 0)
  foreach(path ${ARGN})
    get_filename_component(path ${path} ABSOLUTE)
    get_filename_component(name ${path} NAME)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND arrays "constexpr char kFile${index}[] = \"${escaped}\";\n")
    string(APPEND rows "    {\"${name}\", {kFile${index}, sizeof kFile${index} - 1}},\n")
    math(EXPR index "${index} + 1")
  endforeach()

  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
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
