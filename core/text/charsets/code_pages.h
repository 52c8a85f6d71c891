// The 8-bit character sets that older .po files and bitmap fonts declare. They are tables here because iconv
// is not part of every system that panelc runs on.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace panelc {

/// The text as UTF-8. Nothing if the character set, such as "ISO-8859-2" or "windows-1251", is not among
/// them.
std::optional<std::string> from_code_page(std::string_view charset, std::string_view text);

}  // namespace panelc
