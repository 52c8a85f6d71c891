// How an LVGL font finds the glyph of a character.
//
// Glyphs are numbered from 1 in the order of their codes, and a list of maps is searched for the one whose
// range holds the code. A dense map has every code of its range. A sparse one lists its codes, at two bytes
// each.
//
// LVGL 8 takes every range to be one longer than it says. After a dense map it would draw the next glyph in
// place of a missing character, and a sparse map would hide the first character of the map after it. So a
// dense map always leaves its last character to a sparse one, and a sparse one always ends before a gap. Both
// versions then find the same glyphs.
#pragma once

#include <span>
#include <vector>

namespace panelc {

struct LvglMap {
  char32_t start = 0;
  int length = 0;
  int first_glyph = 0;
  std::vector<int> offsets;  ///< Of each code from `start`. Empty in a dense map.

  bool operator==(const LvglMap&) const = default;
};

/// `codes` rise, and there are at most 65535 of them.
std::vector<LvglMap> lvgl_maps(std::span<const char32_t> codes);

}  // namespace panelc
