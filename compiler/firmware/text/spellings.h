// Unicode can write one character in several ways: "ü" is also "u" and a combining diaeresis, and the ohm
// sign is also an omega. A description is brought to one of them when it is read, but firmware has no tables
// for that, and sends its texts as they are. So a field lists the other spellings of its own characters.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace panelc {

/// From the UTF-8 that firmware may send, to the field's characters that it stands for.
using Spellings = std::map<std::string, std::u32string>;

/// `characters` are in order.
Spellings other_spellings(const std::u32string& characters);

/// The characters that the runtime takes a text for. Where several spellings match, the longest counts.
std::u32string spelt_out(const Spellings& spellings, std::string_view text);

/// A spelling or a single character of a text.
struct SpeltPiece {
  std::u32string source;
  std::u32string shown;
};

/// The same, piece by piece.
std::vector<SpeltPiece> spelt_pieces(const Spellings& spellings, std::string_view text);

/// The characters of a text that no spelling accounts for.
std::u32string without_spellings(Spellings spellings, std::string_view text);

}  // namespace panelc
