#include "uploader/links/linux/gpio.h"

#include <fcntl.h>
#include <linux/gpio.h>

#include "core/text/strings.h"
#include "uploader/links/linux/device_file.h"

namespace panelc {

LinuxGpioLine::LinuxGpioLine(std::string_view name, Direction direction, Ioctl call)
    : ioctl_(std::move(call)) {
  const size_t colon = name.rfind(':');
  const auto number = colon == std::string_view::npos ? std::nullopt : parse_integer(name.substr(colon + 1));
  if (!number || *number < 0 || *number > 65535) {
    throw UsageError("'{}' is not a GPIO line; write it as gpiochip0:25", name);
  }
  chip_ = Path("/dev") / name.substr(0, colon);
  // A chip is shared, so it is not locked; the kernel gives each line to one user.
  const FileDescriptor chip(open(chip_.utf8().c_str(), O_RDWR | O_CLOEXEC));
  // Opening it as a port fails in the same way, and gives the remedy.
  if (!chip) open_device_file(chip_);

  const bool output = direction == Direction::kOutput;
  gpio_v2_line_request request{};
  request.offsets[0] = static_cast<uint32_t>(*number);
  request.num_lines = 1;
  std::ranges::copy(std::string_view("panelc"), request.consumer);
  request.config.flags = output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
  request.config.num_attrs = output;
  request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
  request.config.attrs[0].attr.values = 1;
  request.config.attrs[0].mask = 1;
  if (ioctl_(chip.get(), GPIO_V2_GET_LINE_IOCTL, &request) != 0) {
    throw LinkError("cannot claim the line {} ({}); 'gpioinfo' shows the lines and who uses them", name,
                    reason_of(last_error()));
  }
  line_ = FileDescriptor(request.fd);
}

void LinuxGpioLine::set(bool level) {
  gpio_v2_line_values values{level, 1};
  if (ioctl_(line_.get(), GPIO_V2_LINE_SET_VALUES_IOCTL, &values) != 0) fail_on_port(chip_, "set a line of");
}

bool LinuxGpioLine::get() const {
  gpio_v2_line_values values{0, 1};
  if (ioctl_(line_.get(), GPIO_V2_LINE_GET_VALUES_IOCTL, &values) != 0) fail_on_port(chip_, "read a line of");
  return (values.bits & 1) != 0;
}

std::unique_ptr<GpioLine> open_gpio_line(std::string_view name, GpioLine::Direction direction) {
  return std::make_unique<LinuxGpioLine>(name, direction);
}

}  // namespace panelc
