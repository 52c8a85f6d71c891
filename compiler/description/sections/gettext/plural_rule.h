// Which of a message's plural forms goes with a number.
//
// The forms are only numbered, and form 0 is not always the singular: in Arabic it is for none. A .po file
// gives the rule as an expression in C, such as "n==0 ? 0 : n==1 ? 1 : 2", which is worked out here.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace panelc {

/// Nothing if the expression cannot be read.
std::optional<uint64_t> plural_form(std::string_view expression, uint64_t count);

}  // namespace panelc
