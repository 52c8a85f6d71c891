#include "uploader/links/linux/gpio.h"

#include <linux/gpio.h>
#include <unistd.h>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(Gpio, RequestsOneLineThatStartsHighAndDrivesIt) {
  gpio_v2_line_request request{};
  std::vector<uint64_t> levels;
  LinuxGpioLine line("/dev/null:25", GpioLine::Direction::kOutput,
                     [&](int descriptor, unsigned long code, void* argument) {
                       if (code == GPIO_V2_GET_LINE_IOCTL) {
                         static_cast<gpio_v2_line_request*>(argument)->fd = dup(descriptor);
                         request = *static_cast<gpio_v2_line_request*>(argument);
                         return 0;
                       }
                       auto& values = *static_cast<gpio_v2_line_values*>(argument);
                       if (code == GPIO_V2_LINE_SET_VALUES_IOCTL) levels.push_back(values.bits);
                       values.bits = levels.back();
                       return descriptor == request.fd && values.mask == 1 ? 0 : -1;
                     });
  EXPECT_EQ(request.offsets[0], 25);
  EXPECT_EQ(request.config.flags, GPIO_V2_LINE_FLAG_OUTPUT);
  EXPECT_EQ(request.config.attrs[0].attr.values, 1);
  line.set(false);
  line.set(true);
  EXPECT_THAT(levels, ElementsAre(0, 1));
  EXPECT_TRUE(line.get());
}

TEST(Gpio, SaysWhenALineIsTaken) {
  const auto busy = [](int, unsigned long, void*) {
    errno = EBUSY;
    return -1;
  };
  EXPECT_THAT(error_of([&] { LinuxGpioLine("/dev/null:3", GpioLine::Direction::kInput, busy); }),
              HasSubstr("cannot claim the line"));
}

}  // namespace
}  // namespace panelc
