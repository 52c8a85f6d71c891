#include "compiler/firmware/text/spellings.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// With its marks in any order that means the same, and any number of the first ones composed.
std::vector<std::string> ways_to_write(const std::string& character) {
  const std::string composed = compose_accents(character);
  std::u32string pieces = decode_utf8(decompose_accents(character));
  std::sort(pieces.begin() + 1, pieces.end());
  std::vector<std::string> ways;
  do {
    if (compose_accents(encode_utf8(pieces)) != composed) continue;
    for (size_t count = 1; count <= pieces.size(); ++count) {
      ways.push_back(compose_accents(encode_utf8(pieces.substr(0, count))) +
                     encode_utf8(pieces.substr(count)));
    }
  } while (std::next_permutation(pieces.begin() + 1, pieces.end()));
  return ways;
}

}  // namespace

Spellings other_spellings(const std::u32string& characters) {
  const auto holds = [&](const std::u32string& text) {
    return std::ranges::all_of(text,
                               [&](char32_t one) { return std::ranges::binary_search(characters, one); });
  };
  Spellings spellings;
  const auto add = [&](const std::string& spelling, const std::u32string& meaning) {
    const std::u32string own = decode_utf8(spelling);
    const bool is_shown_as_it_is = holds(own) && (own.size() == 1 || compose_accents(spelling) == spelling);
    if (!is_shown_as_it_is) spellings.emplace(spelling, meaning);
  };
  for (const auto& [character, meaning] : replaced_characters()) {
    if (holds(meaning)) add(encode_utf8({&character, 1}), meaning);
  }
  for (const char32_t character : characters) {
    const std::string own = encode_utf8({&character, 1});
    if (own.size() == 1) continue;
    for (const std::string& way : ways_to_write(own)) add(way, {character});
  }
  return spellings;
}

std::vector<SpeltPiece> spelt_pieces(const Spellings& spellings, std::string_view text) {
  std::vector<SpeltPiece> pieces;
  std::string unmatched;
  const auto add_unmatched = [&] {
    for (const char32_t one : decode_utf8(std::exchange(unmatched, ""))) pieces.push_back({{one}, {one}});
  };
  while (!text.empty()) {
    // Backwards, a spelling comes before any that it starts with.
    const auto match = std::find_if(spellings.rbegin(), spellings.rend(),
                                    [&](const auto& entry) { return text.starts_with(entry.first); });
    if (match == spellings.rend()) {
      unmatched += text.front();
      text.remove_prefix(1);
    } else {
      add_unmatched();
      pieces.push_back({decode_utf8(match->first), match->second});
      text.remove_prefix(match->first.size());
    }
  }
  add_unmatched();
  return pieces;
}

std::u32string spelt_out(const Spellings& spellings, std::string_view text) {
  std::u32string characters;
  for (const SpeltPiece& piece : spelt_pieces(spellings, text)) characters += piece.shown;
  return characters;
}

std::u32string without_spellings(Spellings spellings, std::string_view text) {
  for (auto& entry : spellings) entry.second.clear();
  return spelt_out(spellings, text);
}

}  // namespace panelc
