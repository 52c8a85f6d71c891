#include "core/base/files.h"

#include <atomic>

#include "core/platform/file.h"
#include "core/platform/process.h"
#include "core/text/strings.h"
#include "core/text/text_file.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

/// The path as the file system spells it, where names that are alike by `fold` count as the same.
template <typename Fold>
Path respelt(const Path& path, Fold fold) {
  Path found;
  for (Path name : path.elements()) {
    if (!exists(found / name)) {
      const std::string wanted = fold(name.utf8());
      for (const Path& entry : list_folder(found)) {
        if (fold(entry.filename().utf8()) == wanted) name = entry.filename();
      }
    }
    found = found / name;
  }
  return found;
}

std::string remedy_for_missing(const Path& path) {
  for (Path step = path; !step.empty() && step != step.parent_path(); step = step.parent_path()) {
    if (const Path target = read_link(step); !target.empty() && !exists(step)) {
      return fmt::format("'{}' is a link to '{}', which is missing, so restore that or change the link",
                         step.filename().utf8(), target.utf8());
    }
  }
  if (const Path other = respelt(path, to_lower); exists(other)) {
    return fmt::format("capitals matter here, so write '{}'", other.utf8());
  }
  std::vector<std::string> neighbours;
  for (const Path& entry : list_folder(path.parent_path())) neighbours.push_back(entry.filename().utf8());
  const auto closest = closest_match(path.filename().utf8(), neighbours);
  return closest ? fmt::format("did you mean '{}'?", *closest) : "check the path";
}

[[noreturn]] void fail_to_read(const Path& path, std::error_code error, size_t limit) {
  const Location where = location_of(path);
  if (error == std::errc::no_such_file_or_directory) {
    throw InputError(where, "no such file; {}", remedy_for_missing(path));
  }
  if (error == std::errc::is_a_directory) throw InputError(where, "this is a folder; name a file in it");
  if (error == std::errc::file_too_large) {
    throw InputError(where, "the file is larger than the limit of {} MB; use a smaller one", limit >> 20);
  }
  throw InputError(where, "cannot read it ({}); check the path and permissions", reason_of(error));
}

void check_written(const Path& path, std::error_code error) {
  if (!error) return;
  throw InputError(location_of(path),
                   "cannot write it ({}); check the folder, its permissions and free space",
                   reason_of(error));
}

/// Temporary files, removed unless they were renamed into place.
class Staging {
 public:
  Staging() = default;
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    for (const Move& move : moves_) remove_file(move.temporary);
  }

  void add(const Path& destination, ByteView content) {
    // Several threads may be writing into one folder.
    static std::atomic<int> files_made = 0;
    const Path folder = destination.parent_path();
    check_written(destination, make_folders(folder));
    moves_.push_back({folder / fmt::format(".panelc-{}-{}.tmp", process_id(), files_made++), destination});
    check_written(destination, write_bytes(moves_.back().temporary, content));
  }

  void commit() {
    for (const Move& move : moves_) {
      check_written(move.destination, rename_file(move.temporary, move.destination));
    }
    moves_.clear();
  }

 private:
  struct Move {
    Path temporary;
    Path destination;
  };

  std::vector<Move> moves_;
};

bool is_already_there(const OutputFile& file) {
  const std::optional<FileStamp> stamp = stamp_of(file.path);
  return stamp && stamp->size == file.content.size() && read_file(file.path) == file.content;
}

/// Renaming onto a link would replace the link, and not the file that it leads to.
Path behind_link(const Path& path) {
  return read_link(path).empty() ? path : resolved(path);
}

}  // namespace

std::string reason_of(std::error_code error) {
  return to_lower(error.message());
}

Location location_of(const Path& path) {
  return Location::named(path == "-" ? "standard input" : path.utf8());
}

Bytes read_file(const Path& path, size_t limit) {
  Bytes content;
  std::error_code error =
      path == "-" ? read_standard_input(limit, content) : read_bytes(path, limit, content);
  if (error == std::errc::no_such_file_or_directory) {
    // Texts are read with composed accents, while some systems store file names with decomposed ones.
    error = read_bytes(respelt(path, compose_accents), limit, content);
  }
  if (error) fail_to_read(path, error, limit);
  return content;
}

std::shared_ptr<const Source> read_text_file(const Path& path, Diagnostics& diagnostics) {
  return decode_text_file(location_of(path).source->name, read_file(path, kLargestTextFile), diagnostics);
}

std::string first_line_of(const Path& path) {
  Bytes content;
  if (read_bytes(path, kLargestTextFile, content)) return {};
  const std::string_view text = as_text(content);
  return std::string(text.substr(0, text.find('\n')));
}

void remove_abandoned_files(const Path& folder) {
  for (const Path& entry : list_folder(folder)) {
    const std::string name = entry.filename().utf8();
    if (!name.starts_with(".panelc-") || !name.ends_with(".tmp")) continue;
    const auto writer = parse_integer(split(name, '-')[1]);
    if (writer && !may_be_running(*writer)) remove_file(entry);
  }
}

void write_files(const std::vector<OutputFile>& files) {
  Staging staging;
  // Renaming would replace a pipe or /dev/null itself, so these are written in place.
  std::vector<const OutputFile*> devices;
  for (const OutputFile& file : files) {
    switch (entry_kind(file.path)) {
      case EntryKind::kAbsent: staging.add(file.path, file.content); break;
      case EntryKind::kFile:
        if (!is_already_there(file)) staging.add(behind_link(file.path), file.content);
        break;
      case EntryKind::kOther: devices.push_back(&file); break;
      case EntryKind::kFolder:
        throw InputError(location_of(file.path),
                         "this is a folder, and a file must go there; choose another name");
    }
  }
  for (const OutputFile* file : devices) check_written(file->path, write_bytes(file->path, file->content));
  staging.commit();
}

}  // namespace panelc
