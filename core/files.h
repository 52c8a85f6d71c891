#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/bytes.h"
#include "core/diagnostics.h"

namespace panelc {

using Path = std::filesystem::path;

inline constexpr size_t kLargestTextFile = 16 << 20;
inline constexpr size_t kLargestBinaryFile = 256 << 20;

/// An open file descriptor that closes itself.
class FileDescriptor {
 public:
  explicit FileDescriptor(int number = -1) : number_(number) {}
  FileDescriptor(FileDescriptor&& other) noexcept;
  FileDescriptor& operator=(FileDescriptor&& other) noexcept;
  ~FileDescriptor();

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_;
};

/// The system's words for the current errno, in lower case.
std::string system_reason();

/// Reads a whole file; "-" is standard input. Throws InputError.
Bytes read_file(const Path& path, size_t limit = kLargestBinaryFile);
std::shared_ptr<const Source> read_text_file(const Path& path, Diagnostics& diagnostics);

/// A file of which little is read, such as a font. It is mapped where it can be, which is quicker than
/// reading.
class MappedFile {
 public:
  /// Throws InputError.
  explicit MappedFile(const Path& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  ByteView bytes() const { return mapped_.empty() ? ByteView(read_) : mapped_; }

 private:
  ByteView mapped_;
  Bytes read_;
};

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
