// One GPIO line, through the kernel's character device, version 2.
#pragma once

#include <functional>

#include "uploader/links/linux/device_file.h"
#include "uploader/links/system_links.h"

namespace panelc {

/// ioctl(). A line's request yields a new descriptor, which no mock of the kernel can hand out, so tests come
/// in here.
using Ioctl = std::function<int(int descriptor, unsigned long request, void* argument)>;

class LinuxGpioLine : public GpioLine {
 public:
  /// As open_gpio_line().
  LinuxGpioLine(std::string_view name, Direction direction, Ioctl call = system_ioctl);

  void set(bool level) override;
  bool get() const override;

 private:
  Ioctl ioctl_;
  Path chip_;
  FileDescriptor line_;
};

}  // namespace panelc
