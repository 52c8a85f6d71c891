// Reading a text file whatever editor saved it.
//
// Notepad and Excel write UTF-16 or a Windows code page, with byte-order marks and CR LF, and macOS may store
// an accent apart from its letter. All of that is evened out here, once, so that parsers see only one form.
#pragma once

#include <memory>
#include <string>

#include "core/base/bytes.h"
#include "core/base/diagnostics.h"

namespace panelc {

/// The file as UTF-8 with LF line ends and composed accents. Reads UTF-8 and UTF-16, with or without a
/// byte-order mark. Anything else is taken as Windows-1252, with a warning since that may be wrong.
/// Throws InputError.
std::shared_ptr<const Source> decode_text_file(std::string name, ByteView bytes, Diagnostics& diagnostics);

}  // namespace panelc
