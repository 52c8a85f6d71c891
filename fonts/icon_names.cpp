#include "fonts/icon_names.h"

#include "core/text/unicode.h"

namespace panelc {
namespace {

/// "e88a", or as CSS, JavaScript and HTML write that.
std::optional<char32_t> hex_code_of(const std::string& written) {
  std::string digits = to_lower(written);
  if (digits.ends_with(';')) digits.pop_back();
  for (const std::string_view prefix : {"&#x", "\\u", "\\x", "\\", "uni", "u"}) {
    if (digits.starts_with(prefix)) digits.erase(0, prefix.size());
  }
  const auto code = digits.size() >= 4 ? parse_integer("0x" + digits) : std::nullopt;
  if (!code || *code < 1 || *code > 0x10FFFF) return std::nullopt;
  return static_cast<char32_t>(*code);
}

/// Catalogues show "Arrow Back" or the CSS class "fa-arrow-left", and fonts join words in either way.
std::vector<std::string> spellings_of(const std::string& written) {
  std::vector<std::string> spellings{written};
  const std::string dashed = replace_all(replace_all(to_lower(written), "_", "-"), " ", "-");
  for (const std::string_view prefix : {"", "fa-", "mdi-", "bi-", "icon-"}) {
    if (!dashed.starts_with(prefix)) continue;
    for (const std::string_view joint : {"-", "_"}) {
      std::string spelling = replace_all(dashed.substr(prefix.size()), "-", joint);
      if (std::ranges::count(spellings, spelling) == 0) spellings.push_back(std::move(spelling));
    }
  }
  // Catalogues also give whole lists of classes, such as "fa-solid fa-house".
  const std::vector<std::string_view> classes = split_words(written);
  for (const std::string_view word : classes) {
    const bool is_class = word.starts_with("fa-") || word.starts_with("mdi-") || word.starts_with("bi-");
    if (classes.size() > 1 && is_class) {
      std::ranges::move(spellings_of(std::string(word)), std::back_inserter(spellings));
    }
  }
  return spellings;
}

}  // namespace

std::u32string find_icon(Typeface& typeface, const std::string& written, const std::u32string& literal) {
  const bool spells_out = std::ranges::all_of(literal, [&](char32_t character) {
    const Glyph* const glyph = typeface.load(character);
    return glyph && (!glyph->ink.empty() || !needs_ink(character));
  });
  // Two letters, such as "mu" or "OK", are those letters in a font that can draw them.
  if (spells_out && literal.size() <= 2) return literal;
  if (decode_utf8(written).size() > 1) {
    for (const std::string& spelling : spellings_of(written)) {
      if (const auto character = typeface.load_named(spelling)) return {*character};
    }
  }
  if (const auto code = hex_code_of(written); code && typeface.load(*code)) return {*code};
  // One character that is missing or blank is reported as it is in any text.
  if (spells_out || literal.size() == 1) return literal;
  throw InputError(
      "{} has no icon '{}'; give its 'char' as in the font's catalogue: a name, or a code such as U+E88A",
      typeface.info().name, written);
}

}  // namespace panelc
