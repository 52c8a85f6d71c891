// Questions about files and folders, and changes that move no content. Nothing here throws: what cannot be
// asked about counts as absent. Content is read and written through core/base/files.h.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <system_error>

#include "core/platform/path.h"

namespace panelc {

enum class EntryKind {
  kAbsent,
  kFile,
  kFolder,
  kOther,  ///< A pipe or a device.
};

/// Of what a link leads to.
EntryKind entry_kind(const Path& path);

inline bool exists(const Path& path) {
  return entry_kind(path) != EntryKind::kAbsent;
}

/// On the clock that stamps files, from a beginning of its own.
using FileTime = std::chrono::nanoseconds;
FileTime file_time_now();

/// Changes whenever a file is saved.
struct FileStamp {
  uint64_t size = 0;
  FileTime saved{};

  bool operator==(const FileStamp&) const = default;
};

/// Nothing unless it is an ordinary file.
std::optional<FileStamp> stamp_of(const Path& path);

/// Each entry with the folder in front, sorted. An empty path is the current folder.
std::vector<Path> list_folder(const Path& folder);

Path absolute(const Path& path);

/// With links, "." and ".." followed as far as the path exists.
Path resolved(const Path& path);

/// How to reach `path` from the folder `base`.
Path relative(const Path& path, const Path& base);

bool same_file(const Path& a, const Path& b);

/// What a symbolic link holds; empty for anything else.
Path read_link(const Path& path);

std::error_code make_link(const Path& target, const Path& link);

/// Makes the folder and any that are missing above it.
std::error_code make_folders(const Path& folder);

/// Replaces `to` in one step.
std::error_code rename_file(const Path& from, const Path& to);

/// If it is there and can be removed.
void remove_file(const Path& path);

}  // namespace panelc
