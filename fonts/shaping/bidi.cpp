#include "fonts/shaping/bidi.h"

#include <fribidi.h>

#include <algorithm>
#include <numeric>

#include "core/base/bytes.h"
#include "core/platform/shared_library.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

constexpr char32_t kLeftToRightMark = 0x200E;

struct FriBidi {
  SharedLibrary library{"fribidi", 0, "text that runs from the right needs FriBidi; install libfribidi0"};

  PANELC_LOADED(library, fribidi_get_bidi_types);
  PANELC_LOADED(library, fribidi_get_bracket_types);
  PANELC_LOADED(library, fribidi_get_par_embedding_levels_ex);
  PANELC_LOADED(library, fribidi_get_mirror_char);
};

const FriBidi& fribidi() {
  static const FriBidi loaded;
  return loaded;
}

bool can_turn_text(char32_t character) {
  // The embedding, the override and the isolate that run from the right.
  return runs_from_right(character) || character == 0x202B || character == 0x202E || character == 0x2067;
}

}  // namespace

Embedding embedding_of(std::u32string_view paragraph, bool prefers_right) {
  if (std::ranges::none_of(paragraph, can_turn_text)) return {0, std::vector<uint8_t>(paragraph.size())};

  const std::vector<FriBidiChar> text(paragraph.begin(), paragraph.end());
  std::vector<FriBidiCharType> types(text.size());
  std::vector<FriBidiBracketType> brackets(text.size());
  std::vector<FriBidiLevel> depths(text.size());
  FriBidiParType base = FRIBIDI_PAR_ON;
  if (prefers_right && !paragraph.starts_with(kLeftToRightMark)) base = FRIBIDI_PAR_RTL;
  fribidi().fribidi_get_bidi_types(text.data(), count_of(text), types.data());
  fribidi().fribidi_get_bracket_types(text.data(), count_of(text), types.data(), brackets.data());
  if (fribidi().fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count_of(text), &base,
                                                    depths.data()) == 0) {
    throw std::bad_alloc();
  }
  return {base == FRIBIDI_PAR_RTL, {depths.begin(), depths.end()}};
}

/// Rule L2: from the greatest depth down to 1, reverse each stretch that is at least so deep.
std::vector<size_t> order_from_left(std::span<const uint8_t> depths) {
  std::vector<size_t> order(depths.size());
  std::iota(order.begin(), order.end(), 0);
  for (int depth = depths.empty() ? 0 : std::ranges::max(depths); depth > 0; --depth) {
    const auto is_deep = [&](size_t index) { return depths[index] >= depth; };
    for (auto end = order.begin(); end != order.end();) {
      const auto start = std::find_if(end, order.end(), is_deep);
      end = std::find_if_not(start, order.end(), is_deep);
      std::reverse(start, end);
    }
  }
  return order;
}

char32_t mirrored_character(char32_t character) {
  FriBidiChar mirrored = character;
  fribidi().fribidi_get_mirror_char(character, &mirrored);
  return mirrored;
}

}  // namespace panelc
