// Where a line may end, by Unicode's rules (UAX 14).
//
// Spaces are not enough. Chinese breaks between most characters, but never before a full stop. A minus sign
// stays with its number. Thai has no spaces, and its words must be looked up. And some characters exist only
// to allow or to forbid a break, such as the soft hyphen and the word joiner.
//
// libunibreak applies the rules, and libthai has the dictionary. Each is loaded when it is first needed.
#pragma once

#include <string_view>
#include <vector>

namespace panelc {

/// From the worst place to end a line to the best. A line ends at the best kind of place that it has.
enum class Break {
  kNever,       ///< Within a cluster.
  kWithinWord,  ///< For a word that is longer than a line.
  kPoor,        ///< Still better than that: a space before a "!", say.
  kAllowed,
};

struct BreakOptions {
  std::string_view language;  ///< A tag such as "zh-hant", or empty.

  /// Otherwise a break after a slash, a dash or the like is a poor one, between letters of alphabets.
  bool after_punctuation = true;
};

/// How good a break is before each character of a paragraph, and after the last. Throws InputError.
std::vector<Break> find_breaks(std::u32string_view paragraph, const BreakOptions& options);

}  // namespace panelc
