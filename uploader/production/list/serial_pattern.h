// What a serial number must look like. A label often has several barcodes, and a scanner reads whichever it
// sees.
#pragma once

#include <string>
#include <string_view>

namespace panelc {

/// In `pattern`, '#' is a digit, '@' a capital letter, '?' any character, '*' any run of them, and [A-F] one
/// of those. A backslash makes the next character stand for itself.
bool fits_serial_pattern(std::string_view pattern, const std::string& serial);

}  // namespace panelc
