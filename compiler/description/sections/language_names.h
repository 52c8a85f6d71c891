// Telling a language from the other headings of a translators' table.
//
// Such a table also has columns for context, length and state. Taken for a language, the first of them would
// be what the panel shows. Nothing marks them, so they are told apart by the words of their headings.
#pragma once

#include <string>
#include <string_view>

namespace panelc {

enum class HeadingKind { kLanguage, kRemarks, kUnknown };

/// Knows codes and names, also within a longer heading: "de", "pt-br", "german", "deutsch", "text_de".
HeadingKind heading_kind(std::string_view heading);

/// The heading in lower case. A language's also has to name files and C symbols, so one that could not is
/// spelt in ASCII: "francais", "english_us", "ru".
std::string column_name(std::string_view heading);

/// The tag of BCP 47 by which fonts know the language, in lower case: "ar-eg" for "text_ar_EG", and "he" for
/// "hebrew". Empty for a name that says nothing of use.
std::string language_tag(std::string_view heading);

bool is_read_from_right(std::string_view tag);

}  // namespace panelc
