// The one crossing between Path and the system's own form. For the sources of this folder alone.
#pragma once

#include <filesystem>

#include "core/platform/path.h"

namespace panelc {

inline std::filesystem::path to_native(const Path& path) {
  return std::u8string(path.utf8().begin(), path.utf8().end());
}

inline Path from_native(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return std::string(text.begin(), text.end());
}

}  // namespace panelc
