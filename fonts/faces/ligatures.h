// Icon fonts such as Material Icons draw the word "home" as a house: to the font it is a ligature, like "fi".
// HarfBuzz applies the font's rules. It is loaded on the first such name, since most runs have none.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "core/base/bytes.h"

namespace panelc {

/// The content of a font's table by its tag of four letters. Empty if there is none.
using FontTables = std::function<Bytes(uint32_t tag)>;

/// The index of the one glyph that the whole word becomes, if it does. Throws InputError.
std::optional<unsigned> find_ligature(FontTables tables, std::string_view word);

}  // namespace panelc
