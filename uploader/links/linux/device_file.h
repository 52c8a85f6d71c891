// What the links on Linux share: each is a file in /dev, driven by ioctl().
#pragma once

#include "core/base/files.h"
#include "core/platform/posix/descriptor.h"

namespace panelc {

/// Opens a port's device file and locks it. Missing, denied and busy each get a LinkError with their own
/// remedy.
FileDescriptor open_device_file(const Path& path);

// ioctl(), whose request is an unsigned long in glibc and an int in musl.
int system_ioctl(int descriptor, unsigned long request, void* argument);
int system_ioctl_with_number(int descriptor, unsigned long request, unsigned long number);

/// For a call on an open port that failed with errno.
[[noreturn]] void fail_on_port(const Path& path, std::string_view doing);

}  // namespace panelc
