#include "uploader/links/device_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <fstream>

#include "core/text/strings.h"

namespace panelc {
namespace {

/// From /etc/group, since asking the name service would load it into every start of the program.
std::string group_of(const Path& path) {
  struct stat status {};
  stat(path.utf8().c_str(), &status);
  std::ifstream groups("/etc/group");
  for (std::string line; std::getline(groups, line);) {
    const auto parts = split(line, ':');
    if (parts.size() > 2 && parts[2] == std::to_string(status.st_gid)) return std::string(parts[0]);
  }
  return std::to_string(status.st_gid);
}

[[noreturn]] void fail_busy(const Path& path) {
  throw LinkError("{0} is busy: another program is using it; close that program ('fuser -v {0}' names it)",
                  path.utf8());
}

}  // namespace

FileDescriptor open_device_file(const Path& path) {
  FileDescriptor file(open(path.utf8().c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  if (!file && (errno == ENOENT || errno == ENODEV || errno == ENXIO)) {
    throw LinkError("there is no port {}; plug the adapter in, and see 'panelc ports'", path.utf8());
  }
  if (!file && (errno == EACCES || errno == EPERM)) {
    const std::string group = group_of(path);
    throw LinkError("permission to open {} is denied; it belongs to the group '{}', so {}", path.utf8(),
                    group,
                    group == "root" ? "give it to a group of yours, such as dialout, with a udev rule"
                                    : fmt::format("run 'sudo usermod -aG {} $USER' and log in again", group));
  }
  if (!file && errno == EBUSY) fail_busy(path);
  if (!file) fail_on_port(path, "open");
  if (flock(file.get(), LOCK_EX | LOCK_NB) != 0) fail_busy(path);
  return file;
}

void fail_on_port(const Path& path, std::string_view doing) {
  throw LinkError("cannot {} {} ({}); check the cable and the port's name", doing, path.utf8(),
                  reason_of(last_error()));
}

}  // namespace panelc
