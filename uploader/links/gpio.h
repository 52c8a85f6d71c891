#pragma once

#include <functional>

#include "core/base/files.h"
#include "core/platform/posix/descriptor.h"

namespace panelc {

/// ioctl(). A line's request yields a new descriptor, which no mock of the kernel can hand out, so tests come
/// in here.
using Ioctl = std::function<int(int descriptor, unsigned long request, void* argument)>;
int system_ioctl(int descriptor, unsigned long request, void* argument);

/// One line, through the kernel's GPIO v2 interface. Throws LinkError.
class GpioLine {
 public:
  /// `name` is CHIP:LINE, as in gpiochip0:25; the chip may be a path. An output starts high.
  GpioLine(std::string_view name, bool output, Ioctl ioctl = system_ioctl);

  void set(bool level) const;
  bool get() const;

 private:
  Ioctl ioctl_;
  Path chip_;
  FileDescriptor line_;
};

}  // namespace panelc
