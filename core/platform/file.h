// Reading and writing bytes, with the system's reason for any failure. Most code wants core/base/files.h,
// which adds the limits, the safe replacing and the messages.
#pragma once

#include <system_error>

#include "core/base/bytes.h"
#include "core/platform/path.h"

namespace panelc {

/// Reads to the end, or gives std::errc::file_too_large once there are more than `limit` bytes.
std::error_code read_bytes(const Path& path, size_t limit, Bytes& content);
std::error_code read_standard_input(size_t limit, Bytes& content);

/// The bytes of an ordinary file, which the system reads only as they are touched. Empty where it cannot, as
/// for a pipe or a file that is larger than `limit`.
ByteView map_bytes(const Path& path, size_t limit);
void unmap_bytes(ByteView mapped);

/// Makes the file or empties it first. A pipe or a device is simply written to.
std::error_code write_bytes(const Path& path, ByteView content);

/// Returns once the file and its name would outlast a loss of power.
std::error_code force_to_disk(const Path& path);

}  // namespace panelc
