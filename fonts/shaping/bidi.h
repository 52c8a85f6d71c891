// The order of text that mixes directions, by Unicode's bidirectional algorithm (UAX 9).
//
// Text is stored in the order in which it is read. Hebrew and Arabic then show from the right, but a number
// or a Latin word within them still shows from the left. The algorithm gives each character of a paragraph a
// depth of embedding: even runs from the left, and odd from the right. The paragraph is broken into lines in
// reading order, and only then is each line turned about by those depths.
//
// FriBidi works them out. It is loaded for the first paragraph that has anything from the right.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace panelc {

struct Embedding {
  uint8_t base = 0;             ///< Of the paragraph: 0 or 1.
  std::vector<uint8_t> depths;  ///< Of each character.
};

constexpr bool is_from_right(uint8_t depth) {
  return depth % 2 != 0;
}

/// A paragraph goes by its first letter or direction mark. With `prefers_right`, one that has any letter from
/// the right runs from there, unless it starts with a left-to-right mark. Throws InputError.
Embedding embedding_of(std::u32string_view paragraph, bool prefers_right);

/// Takes the depths of a line's pieces in reading order, and returns their indexes from the left.
std::vector<size_t> order_from_left(std::span<const uint8_t> depths);

/// What stands for a character in text from the right: ")" for "(". Most stay as they are.
char32_t mirrored_character(char32_t character);

}  // namespace panelc
