#pragma once

#include <fmt/core.h>

#include <string>

namespace panelc {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, compiled into the program once. fmt is packaged as a shared library only, and loading
/// that would take as long as converting a font.
template <typename... Args>
std::string format_text(fmt::format_string<const Args&...> pattern, const Args&... arguments) {
  return format_arguments(pattern, fmt::make_format_args(arguments...));
}

}  // namespace panelc
