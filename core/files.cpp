#include "core/files.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <utility>

#include "core/strings.h"
#include "core/unicode.h"

namespace panelc {
namespace {

namespace fs = std::filesystem;

/// The path as the file system spells it, where parts that are alike by `fold` count as the same.
template <typename Fold>
Path respelt(const Path& path, Fold fold) {
  Path found;
  std::error_code ignored;
  for (Path part : path) {
    if (!fs::exists(found / part, ignored)) {
      const std::string wanted = fold(part.string());
      for (const auto& entry : fs::directory_iterator(found.empty() ? "." : found, ignored)) {
        if (fold(entry.path().filename().string()) == wanted) part = entry.path().filename();
      }
    }
    found /= part;
  }
  return found;
}

std::string remedy_for_missing(const Path& path) {
  std::error_code ignored;
  if (const Path other = respelt(path, to_lower); fs::exists(other, ignored))
    return format_text("capitals matter here, so write '{}'", other.string());
  std::vector<std::string> neighbours;
  for (const auto& entry :
       fs::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", ignored)) {
    neighbours.push_back(entry.path().filename().string());
  }
  std::ranges::sort(neighbours);
  const auto near = closest_match(path.filename().string(), neighbours);
  return near ? format_text("did you mean '{}'?", *near) : "check the path";
}

FileDescriptor open_to_read(const Path& path) {
  if (path == "-") return FileDescriptor(dup(STDIN_FILENO));
  FileDescriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  // Texts are read with composed accents, while some systems store file names with decomposed ones.
  if (!file && errno == ENOENT)
    file = FileDescriptor(open(respelt(path, compose_accents).c_str(), O_RDONLY | O_CLOEXEC));
  if (file) return file;
  if (errno == ENOENT) throw InputError(location_of(path), "no such file; {}", remedy_for_missing(path));
  throw InputError(location_of(path), "cannot read it ({}); check the path and permissions", system_reason());
}

[[noreturn]] void fail_to_write(const Path& path, const std::string& reason) {
  throw InputError(location_of(path),
                   "cannot write it ({}); check the folder, its permissions and free space", reason);
}

void write_all(const Path& path, int flags, ByteView content, const Path& shown) {
  const FileDescriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666));
  if (!file) fail_to_write(shown, system_reason());
  while (!content.empty()) {
    const ssize_t written = write(file.get(), content.data(), content.size());
    if (written < 0 && errno != EINTR) fail_to_write(shown, system_reason());
    if (written > 0) content = content.subspan(written);
  }
}

/// Temporary files, removed unless they were renamed into place.
class Staging {
 public:
  Staging() = default;
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    for (const auto& [temporary, target] : moves_) unlink(temporary.c_str());
  }

  void add(const Path& target, ByteView content) {
    std::error_code error;
    if (target.has_parent_path()) fs::create_directories(target.parent_path(), error);
    if (error) fail_to_write(target, to_lower(error.message()));
    moves_.emplace_back(target.parent_path() / format_text(".panelc-{}-{}.tmp", gettid(), moves_.size()),
                        target);
    write_all(moves_.back().first, O_CREAT | O_TRUNC, content, target);
  }

  void commit() {
    for (const auto& [temporary, target] : moves_) {
      if (rename(temporary.c_str(), target.c_str()) != 0) fail_to_write(target, system_reason());
    }
    moves_.clear();
  }

 private:
  std::vector<std::pair<Path, Path>> moves_;
};

}  // namespace

FileDescriptor::FileDescriptor(FileDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

FileDescriptor& FileDescriptor::operator=(FileDescriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

FileDescriptor::~FileDescriptor() {
  if (number_ >= 0) close(number_);
}

std::string system_reason() {
  return to_lower(std::generic_category().message(errno));
}

Location location_of(const Path& path) {
  return Location::named(path == "-" ? "standard input" : path.string());
}

Bytes read_file(const Path& path, size_t limit) {
  const FileDescriptor file = open_to_read(path);
  struct stat status {};
  fstat(file.get(), &status);
  if (S_ISDIR(status.st_mode)) throw InputError(location_of(path), "this is a folder; name a file in it");
  const auto check_size = [&](size_t size) {
    if (size <= limit) return;
    throw InputError(location_of(path), "the file is larger than the limit of {} MB; use a smaller one",
                     limit >> 20);
  };
  check_size(status.st_size);
  Bytes content(status.st_size + 1);
  size_t filled = 0;
  while (true) {
    if (filled == content.size()) content.resize(std::min(2 * filled + 65536, limit + 1));
    const ssize_t count = read(file.get(), content.data() + filled, content.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR)
      throw InputError(location_of(path), "cannot read it ({})", system_reason());
    if (count > 0) check_size(filled += count);
  }
  content.resize(filled);
  return content;
}

MappedFile::MappedFile(const Path& path) {
  struct stat status {};
  const bool regular = path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  const auto size = static_cast<size_t>(status.st_size);
  void* const start = regular && size <= kLargestBinaryFile
                          ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, open_to_read(path).get(), 0)
                          : MAP_FAILED;
  if (start == MAP_FAILED) {
    read_ = read_file(path);
  } else {
    mapped_ = {static_cast<const uint8_t*>(start), size};
  }
}

MappedFile::~MappedFile() {
  if (!mapped_.empty()) munmap(const_cast<uint8_t*>(mapped_.data()), mapped_.size());
}

std::shared_ptr<const Source> read_text_file(const Path& path, Diagnostics& diagnostics) {
  return decode_text_file(location_of(path).source->name, read_file(path, kLargestTextFile), diagnostics);
}

void remove_abandoned_files(const Path& folder) {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(".panelc-") || !name.ends_with(".tmp")) continue;
    const auto writer = parse_integer(split(name, '-')[1]);
    if (writer && kill(static_cast<pid_t>(*writer), 0) != 0 && errno == ESRCH) fs::remove(entry, ignored);
  }
}

void write_files(const std::vector<OutputFile>& files) {
  Staging staging;
  std::vector<const OutputFile*> devices;
  for (const OutputFile& file : files) {
    struct stat status {};
    if (stat(file.path.c_str(), &status) != 0) {
      staging.add(file.path, file.content);
    } else if (S_ISDIR(status.st_mode)) {
      throw InputError(location_of(file.path),
                       "this is a folder, and a file must go there; choose another name");
    } else if (!S_ISREG(status.st_mode)) {
      // Renaming would replace the pipe or /dev/null itself.
      devices.push_back(&file);
    } else if (std::cmp_not_equal(status.st_size, file.content.size()) ||
               read_file(file.path) != file.content) {
      staging.add(fs::is_symlink(file.path) ? fs::canonical(file.path) : file.path, file.content);
    }
  }
  for (const OutputFile* file : devices) write_all(file->path, 0, file->content, file->path);
  staging.commit();
}

}  // namespace panelc
