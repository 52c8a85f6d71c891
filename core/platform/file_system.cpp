#include "core/platform/file_system.h"

#include <algorithm>

#include "core/platform/native_path.h"

namespace panelc {

namespace fs = std::filesystem;

EntryKind entry_kind(const Path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(to_native(path), ignored);
  if (!fs::exists(status)) return EntryKind::kAbsent;
  if (fs::is_regular_file(status)) return EntryKind::kFile;
  return fs::is_directory(status) ? EntryKind::kFolder : EntryKind::kOther;
}

FileTime file_time_now() {
  return std::chrono::duration_cast<FileTime>(fs::file_time_type::clock::now().time_since_epoch());
}

std::optional<FileStamp> stamp_of(const Path& path) {
  std::error_code error;
  const uint64_t size = fs::file_size(to_native(path), error);
  if (error) return std::nullopt;
  const fs::file_time_type saved = fs::last_write_time(to_native(path), error);
  if (error) return std::nullopt;
  return FileStamp{size, std::chrono::duration_cast<FileTime>(saved.time_since_epoch())};
}

std::vector<Path> list_folder(const Path& folder) {
  std::vector<Path> entries;
  std::error_code error;
  fs::directory_iterator entry(to_native(folder.empty() ? "." : folder), error);
  for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
    entries.push_back(folder / from_native(entry->path().filename()));
  }
  std::ranges::sort(entries, {}, &Path::utf8);
  return entries;
}

Path absolute(const Path& path) {
  std::error_code error;
  const fs::path found = fs::absolute(to_native(path), error);
  return error ? path : from_native(found);
}

Path resolved(const Path& path) {
  std::error_code error;
  const fs::path found = fs::weakly_canonical(to_native(path), error);
  return error ? path : from_native(found);
}

Path relative(const Path& path, const Path& base) {
  std::error_code error;
  const fs::path found = fs::relative(to_native(path), to_native(base), error);
  return error ? absolute(path) : from_native(found);
}

bool same_file(const Path& a, const Path& b) {
  std::error_code ignored;
  return fs::equivalent(to_native(a), to_native(b), ignored);
}

Path read_link(const Path& path) {
  std::error_code ignored;
  return from_native(fs::read_symlink(to_native(path), ignored));
}

std::error_code make_link(const Path& target, const Path& link) {
  std::error_code error;
  fs::create_symlink(to_native(target), to_native(link), error);
  return error;
}

std::error_code make_folders(const Path& folder) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(to_native(folder), error);
  return error;
}

std::error_code rename_file(const Path& from, const Path& to) {
  std::error_code error;
  fs::rename(to_native(from), to_native(to), error);
  return error;
}

void remove_file(const Path& path) {
  std::error_code ignored;
  fs::remove(to_native(path), ignored);
}

}  // namespace panelc
