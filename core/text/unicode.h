// Text is UTF-8 everywhere, and becomes char32_t only where single characters matter: to find glyphs, count
// columns or name a character in a message. The Unicode tables are utf8proc's.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/base/bytes.h"
#include "core/base/diagnostics.h"

namespace panelc {

/// Bytes that are not UTF-8 become U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

/// Composes accents (NFC), so that "u" with a combining diaeresis finds the glyph of "ü".
std::string compose_accents(std::string_view text);

/// The opposite (NFD).
std::string decompose_accents(std::string_view text);

/// The characters that never survive compose_accents(), and what they become: the ohm sign is an omega.
const std::map<char32_t, std::u32string>& replaced_characters();

/// The line and column of a byte offset.
Location locate(const std::shared_ptr<const Source>& source, size_t offset);

/// "U+20AC '€'"
std::string describe(char32_t character);

/// Replaces what would act on a terminal, line breaks aside, with U+FFFD.
std::string printable(std::string_view text);

/// Terminal columns.
int display_width(std::u32string_view text);

bool is_control(char32_t character);

/// Drops the characters that only steer other software and draw nothing, such as direction marks, joiners and
/// the selector after an emoji. Every kind of line end becomes "\n". Soft hyphens stay.
std::string without_invisibles(std::string_view text);
bool is_invisible(char32_t character);

/// The ASCII character that looks the same, for the kinds of space and hyphen that many fonts lack. Else 0.
char32_t plain_look_alike(char32_t character);

/// Whether a glyph without ink loses something. Fonts use ASCII's punctuation for gaps of special widths.
bool needs_ink(char32_t character);

/// Why glyphs set one by one from the left would show this text wrongly; empty if they would not.
std::string shaping_problem(std::u32string_view text);

}  // namespace panelc
