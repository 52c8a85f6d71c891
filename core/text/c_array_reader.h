// Reads back the data of a C array, which is how fonts and bitmaps are passed around.
//
// This is no C parser. It drops the comments, finds the first "= {", and reads the numbers up to the "}".
// That covers what converters write, whatever macros they put around the declaration. Fonts that are strings,
// or several arrays, are read as a list of definitions: whatever has a "=" and then braces or strings.
#pragma once

#include <string_view>

#include "core/base/bytes.h"

namespace panelc {

/// Whether a file is text with the initialiser of an array in it.
bool looks_like_c_array(ByteView file);

/// The numbers of the first array in C source. Throws InputError.
std::vector<uint32_t> read_c_array(std::string_view source);

/// The same for an array of bytes.
Bytes read_c_byte_array(std::string_view source);

/// The words, numbers, literals and signs of one expression.
using CValue = std::span<const std::string_view>;

/// It points into the source.
struct CDefinition {
  std::string_view name;
  std::string_view type;  ///< The word before the name.

  /// What stands in its braces, without inner braces; or else its string literals.
  std::vector<std::string_view> tokens;
  bool is_string = false;
  bool is_cut_off = false;      ///< The source ends within it.
  bool is_interrupted = false;  ///< It has a preprocessor line, so only what comes before that is known.
};

std::vector<CDefinition> read_c_definitions(std::string_view source);

// These throw InputError.

/// What stands between its commas.
std::vector<CValue> values_of(const CDefinition& definition);

/// A string has its closing 0.
Bytes bytes_of(const CDefinition& definition);

/// A plain number, which may have a sign, or a plain character in quotes.
int64_t read_c_number(const CValue& value);

}  // namespace panelc
