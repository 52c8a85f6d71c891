#pragma once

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

/// A text file as UTF-8 with LF line ends and composed accents. Reads UTF-8 and UTF-16, with or without a
/// byte-order mark. Anything else is taken as Windows-1252 with a warning, since that is a guess.
std::shared_ptr<const Source> decode_text_file(std::string name, ByteView bytes, Diagnostics& diagnostics);

/// The line and column of a byte offset.
Location locate(const std::shared_ptr<const Source>& source, size_t offset);

/// "U+20AC '€'"
std::string describe(char32_t character);

/// Replaces what would act on a terminal, line breaks aside, with U+FFFD.
std::string printable(std::string_view text);

/// Terminal columns.
int display_width(std::u32string_view text);

bool is_control(char32_t character);

/// Why glyphs set one by one from the left would show this text wrongly; empty if they would not.
std::string shaping_problem(std::u32string_view text);

}  // namespace panelc
