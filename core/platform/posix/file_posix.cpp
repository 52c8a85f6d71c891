#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>

#include "core/platform/file.h"
#include "core/platform/file_system.h"
#include "core/platform/posix/descriptor.h"

namespace panelc {
namespace {

std::error_code read_to_end(int descriptor, size_t limit, Bytes& content) {
  const std::error_code too_large = std::make_error_code(std::errc::file_too_large);
  struct stat status {};
  if (fstat(descriptor, &status) != 0) return last_error();
  if (S_ISDIR(status.st_mode)) return std::make_error_code(std::errc::is_a_directory);
  if (std::cmp_greater(status.st_size, limit)) return too_large;

  // With a byte to spare, the end of an ordinary file is seen without growing. A pipe gives no size.
  content.resize(static_cast<size_t>(status.st_size) + 1);
  size_t filled = 0;
  while (true) {
    if (filled == content.size()) content.resize(std::min(2 * filled + 65536, limit + 1));
    const ssize_t count = read(descriptor, content.data() + filled, content.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) return last_error();
    if (count > 0) filled += count;
    if (filled > limit) return too_large;
  }
  content.resize(filled);
  return {};
}

}  // namespace

std::error_code read_bytes(const Path& path, size_t limit, Bytes& content) {
  const FileDescriptor file(open(path.utf8().c_str(), O_RDONLY | O_CLOEXEC));
  return file ? read_to_end(file.get(), limit, content) : last_error();
}

std::error_code read_standard_input(size_t limit, Bytes& content) {
  return read_to_end(STDIN_FILENO, limit, content);
}

ByteView map_bytes(const Path& path, size_t limit) {
  // Asked before opening, since opening a pipe would use up its writer.
  if (entry_kind(path) != EntryKind::kFile) return {};
  const FileDescriptor file(open(path.utf8().c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0 || std::cmp_greater(status.st_size, limit)) return {};
  const auto size = static_cast<size_t>(status.st_size);
  void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.get(), 0);
  if (start == MAP_FAILED) return {};
  return {static_cast<const uint8_t*>(start), size};
}

void unmap_bytes(ByteView mapped) {
  if (!mapped.empty()) munmap(const_cast<uint8_t*>(mapped.data()), mapped.size());
}

std::error_code force_to_disk(const Path& path) {
  for (const Path& each : {path, absolute(path).parent_path()}) {
    const FileDescriptor file(open(each.utf8().c_str(), O_RDONLY | O_CLOEXEC));
    // Some file systems cannot do this for a folder.
    if (!file || (fsync(file.get()) != 0 && errno != EINVAL)) return last_error();
  }
  return {};
}

std::error_code write_bytes(const Path& path, ByteView content) {
  const FileDescriptor file(open(path.utf8().c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file) return last_error();
  while (!content.empty()) {
    const ssize_t written = write(file.get(), content.data(), content.size());
    if (written < 0 && errno != EINTR) return last_error();
    if (written > 0) content = content.subspan(written);
  }
  return {};
}

}  // namespace panelc
