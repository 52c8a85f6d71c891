// Users' files: reading within limits and with a remedy for each failure, and writing that never leaves half
// a file.
#pragma once

#include <string>
#include <vector>

#include "core/base/bytes.h"
#include "core/base/diagnostics.h"
#include "core/platform/file_system.h"

namespace panelc {

inline constexpr size_t kLargestTextFile = 16 << 20;
inline constexpr size_t kLargestBinaryFile = 256 << 20;

/// The system's words for an error, in lower case, to stand within a message.
std::string reason_of(std::error_code error);

/// Reads a whole file; "-" is standard input. Throws InputError.
Bytes read_file(const Path& path, size_t limit = kLargestBinaryFile);
std::shared_ptr<const Source> read_text_file(const Path& path, Diagnostics& diagnostics);

/// The first line of a small file that may well be absent, such as a note of our own. Empty if it cannot be
/// read.
std::string first_line_of(const Path& path);

/// What messages call the file.
Location location_of(const Path& path);

struct OutputFile {
  Path path;
  Bytes content;
};

/// Writes every file beside its place and only then renames them all, so a failure leaves the earlier files
/// as they were. Makes missing folders. A file whose content would not change keeps its time stamp.
/// Throws InputError.
void write_files(const std::vector<OutputFile>& files);

/// Removes the temporary files that a killed write_files() left there.
void remove_abandoned_files(const Path& folder);

}  // namespace panelc
