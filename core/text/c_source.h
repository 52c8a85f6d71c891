// Pieces of generated C, safe for any name or text that a user's file may hold.
#pragma once

#include <string>
#include <vector>

#include "core/base/bytes.h"

namespace panelc {

/// The largest array that avr-gcc takes.
inline constexpr int kLargestAvrArray = 32767;

/// A name that is valid, and not reserved, in both C and C++.
std::string c_identifier(std::string_view name);

/// The text with nothing left that could end a comment, continue a line or start a trigraph.
std::string comment_safe(std::string_view text);

/// A block comment of these lines.
std::string c_comment(const std::vector<std::string>& lines);

/// The body of an array's initialiser.
std::string c_byte_list(ByteView bytes);

/// A header with one array, which several source files can include.
struct DataHeader {
  std::string name;
  std::vector<std::string> comment;
  std::vector<std::pair<std::string, int64_t>> constants;  ///< NAME_SIZE is added.
  ByteView data;
  std::vector<std::pair<std::string, std::string>> lists;  ///< Further macros, whose text is C already.
};

std::string to_c(const DataHeader& header);

// The pieces of such a header, for those that hold more than one array.

/// The comment, and an include guard that the caller ends.
std::string c_header_start(const DataHeader& header);

/// Defines PANELC_ARRAY, which follows the name of whatever belongs in flash.
std::string_view c_array_macro();

/// The header's constants and lists.
std::string c_macros(const DataHeader& header);

/// Needs PANELC_ARRAY.
std::string c_byte_array(std::string_view name, ByteView bytes);

}  // namespace panelc
