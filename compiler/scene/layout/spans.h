// Words of another look within a text: "Press <key>OK</key>".
//
// The marks stand in the words themselves, so that a translator can move them with the word order. Only the
// names that the item declares are marks, and so "a < b" or "<none>" needs no escaping.
#pragma once

#include "compiler/description/items/item.h"

namespace panelc {

/// Words of one look.
struct Stretch {
  std::string words;
  std::optional<Reference> font;  ///< By default the text's own, as is the colour.
  std::optional<Rgb> color;
};

/// Spans may be nested. A letter's marks stay in its stretch. Throws InputError if one is not closed, or
/// closed and not opened.
std::vector<Stretch> split_at_spans(std::string_view words, const std::vector<item::Span>& spans);

}  // namespace panelc
