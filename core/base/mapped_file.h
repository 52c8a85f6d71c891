#pragma once

#include "core/base/files.h"
#include "core/platform/file.h"

namespace panelc {

/// A large input that is not copied into memory where that can be avoided. A font may have tens of megabytes,
/// of which a few glyphs are read.
class MappedFile {
 public:
  /// Takes what read_file() takes, and throws as it does.
  explicit MappedFile(const Path& path) {
    if (path != "-") mapped_ = map_bytes(path, kLargestBinaryFile);
    if (mapped_.empty()) read_ = read_file(path);
  }
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile() { unmap_bytes(mapped_); }

  ByteView bytes() const { return mapped_.empty() ? ByteView(read_) : mapped_; }

 private:
  ByteView mapped_;
  Bytes read_;
};

}  // namespace panelc
