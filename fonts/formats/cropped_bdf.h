// A fault of BDF files that FreeType does not report.
#pragma once

#include <cstdint>
#include <set>
#include <string_view>

namespace panelc {

/// The codes of the glyphs in a BDF file that have ink outside their BBX, which FreeType drops unasked.
std::set<int64_t> cropped_in_bdf(std::string_view text);

}  // namespace panelc
