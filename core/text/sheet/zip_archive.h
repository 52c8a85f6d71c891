// The files inside a zip archive that is held in memory, read through minizip.
//
// A few kilobytes of zip can expand to gigabytes, and the sizes in its directory may lie. So the bytes are
// counted as they come out, against one allowance for the whole archive.
#pragma once

#include <optional>
#include <string>

#include "core/base/bytes.h"

namespace panelc {

/// Throws InputError, without a place.
class ZipArchive {
 public:
  /// `bytes` must outlive the archive.
  ZipArchive(ByteView bytes, size_t most_expanded_bytes);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  /// Nothing if there is no such file. Names match in any letter case.
  std::optional<std::string> read(const std::string& name);

  /// What minizip reads from, in place of a file.
  struct Cursor {
    ByteView bytes;
    size_t position = 0;
  };

 private:
  Cursor cursor_;
  size_t most_expanded_bytes_;
  size_t expanded_bytes_ = 0;
  void* archive_ = nullptr;
};

}  // namespace panelc
