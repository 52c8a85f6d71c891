#include "fonts/faces/x11_fonts.h"

#include <string>

#include "core/platform/file_system.h"

namespace panelc {

std::optional<Path> find_x11_font(std::string_view name) {
  // Distributions differ.
  constexpr std::string_view kFolders[] = {"/usr/share/fonts/X11/misc", "/usr/share/X11/fonts/misc",
                                           "/usr/share/fonts/misc"};
  for (const std::string_view folder : kFolders) {
    Path path = Path(folder) / (std::string(name) + ".pcf.gz");
    if (exists(path)) return path;
  }
  return std::nullopt;
}

}  // namespace panelc
