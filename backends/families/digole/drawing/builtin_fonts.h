// The fonts inside graphic Digole modules. Text in them needs no upload, but layout must know their measures
// exactly. Those are in builtin_fonts.txt; the shapes, which only previews need, come from installed fonts.
#pragma once

#include "backends/lettering/builtin_font.h"

namespace panelc::digole {

std::vector<std::string> builtin_font_names();

/// By name, or by the number that SF takes. Null if there is none.
const BuiltinFont* find_builtin_font(std::string_view name_or_number);

}  // namespace panelc::digole
