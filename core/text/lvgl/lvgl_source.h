// What the C of an LVGL font and of an LVGL image share.
//
// LVGL's structs gain members from version to version, so they are filled by name. That compiles as C and as
// C++ if the names are in order, but g++ -Wextra warns of each that is left out.
#pragma once

#include "core/text/c_source.h"

namespace panelc {

/// A header keeps its object to the file that includes it. A .c file offers it to others.
enum class Linkage { kStatic, kExternal };

/// What goes before "const".
inline std::string_view storage_class(Linkage linkage) {
  return linkage == Linkage::kStatic ? "static " : "";
}

/// A whole file around `body`. `header` gives the name, the comment and the macros.
std::string lvgl_source(const DataHeader& header, std::string_view body);

}  // namespace panelc
