#include "uploader/links/linux/device_file.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

namespace panelc {
namespace {

#ifdef __GLIBC__
using IoctlRequest = unsigned long;
#else
using IoctlRequest = int;
#endif

/// Its number, if it has no name.
std::string group_name(gid_t id) {
  // The entry comes with the names of all the group's members.
  std::vector<char> buffer(1 << 16);
  group entry{};
  group* found = nullptr;
  getgrgid_r(id, &entry, buffer.data(), buffer.size(), &found);
  return found ? found->gr_name : std::to_string(id);
}

[[noreturn]] void fail_denied(const Path& path) {
  constexpr gid_t kRootGroup = 0;
  struct stat status {};
  stat(path.utf8().c_str(), &status);
  const std::string owner = group_name(status.st_gid);
  const std::string remedy = status.st_gid == kRootGroup
                                 ? "give it to a group of yours, such as dialout, with a udev rule"
                                 : fmt::format("run 'sudo usermod -aG {} $USER' and log in again", owner);
  throw LinkError("permission to open {} is denied; it belongs to the group '{}', so {}", path.utf8(), owner,
                  remedy);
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
  if (!file && (errno == EACCES || errno == EPERM)) fail_denied(path);
  if (!file && errno == EBUSY) fail_busy(path);
  if (!file) fail_on_port(path, "open");
  if (flock(file.get(), LOCK_EX | LOCK_NB) != 0) fail_busy(path);
  return file;
}

int system_ioctl(int descriptor, unsigned long request, void* argument) {
  return ioctl(descriptor, static_cast<IoctlRequest>(request), argument);
}

int system_ioctl_with_number(int descriptor, unsigned long request, unsigned long number) {
  return ioctl(descriptor, static_cast<IoctlRequest>(request), number);
}

void fail_on_port(const Path& path, std::string_view doing) {
  throw LinkError("cannot {} {} ({}); check the cable and the port's name", doing, path.utf8(),
                  reason_of(last_error()));
}

}  // namespace panelc
