// Reads back the data of a C array, which is how fonts and bitmaps are passed around.
//
// This is no C parser. It drops the comments, finds the first "= {", and reads the numbers up to the "}".
// That covers what converters write, whatever macros they put around the declaration.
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

}  // namespace panelc
