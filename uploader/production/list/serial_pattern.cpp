#include "uploader/production/list/serial_pattern.h"

#include "core/platform/glob.h"

namespace panelc {

bool fits_serial_pattern(std::string_view pattern, const std::string& serial) {
  std::string glob;
  bool in_brackets = false;
  bool escaped = false;
  for (const char c : pattern) {
    const bool is_special = !in_brackets && !escaped;
    if (is_special && c == '#') {
      glob += "[0-9]";
    } else if (is_special && c == '@') {
      glob += "[A-Z]";
    } else {
      glob += c;
    }
    if (!escaped && (c == '[' || c == ']')) in_brackets = c == '[';
    escaped = !escaped && c == '\\';
  }
  return serial.find('\0') == std::string::npos && matches_glob(glob, serial);
}

}  // namespace panelc
