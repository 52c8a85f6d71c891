#include <fcntl.h>
#include <linux/gpio.h>
#include <unistd.h>

#include <numeric>

#include "tests/support/helpers.h"
#include "uploader/links/gpio.h"
#include "uploader/links/serial_link.h"

namespace panelc {
namespace {

struct Terminal {
  Terminal() { unlockpt(master.get()); }
  Path path() const { return ptsname(master.get()); }

  FileDescriptor master{posix_openpt(O_RDWR | O_NOCTTY)};
};

TEST(SerialLink, PassesAll256ValuesBothWays) {
  const Terminal terminal;
  const auto link = open_serial_link(terminal.path(), 115200, {.dtr = true});
  Bytes all(256);
  std::iota(all.begin(), all.end(), 0);
  link->send({all});
  Bytes received(256);
  for (size_t filled = 0; filled < 256;)
    filled += read(terminal.master.get(), &received[filled], 256 - filled);
  EXPECT_EQ(received, all);

  ASSERT_EQ(write(terminal.master.get(), all.data(), 256), 256);
  for (const uint8_t byte : all) EXPECT_EQ(link->read(5s), byte);
  EXPECT_EQ(link->read(10ms), std::nullopt);
}

TEST(SerialLink, CountsAPauseFromWhenTheBytesHaveLeftTheWire) {
  const Terminal terminal;
  const auto link = open_serial_link(terminal.path(), 9600, {});
  const Duration start = link->now();
  link->send({Bytes(64)});
  link->wait(40ms);
  EXPECT_GE(link->now() - start, 66ms + 40ms);
}

TEST(SerialLink, TakesOddRatesAndLocksThePort) {
  const Terminal terminal;
  const auto link = open_serial_link(terminal.path(), 14400, {});
  EXPECT_EQ(baud_of(terminal.master.get()), 14400);
  EXPECT_THAT(error_of([&] { open_serial_link(terminal.path(), 9600, {}); }), HasSubstr("is busy"));
}

TEST(SerialLink, GivesUpOnAPortThatTakesNothing) {
  const Terminal terminal;
  const auto link = open_serial_link(terminal.path(), 4'000'000, {});
  EXPECT_THAT(error_of([&] { link->send({Bytes(1 << 20)}); }), HasSubstr("takes no more bytes"));
}

TEST(Gpio, RequestsOneLineThatStartsHighAndDrivesIt) {
  gpio_v2_line_request request{};
  std::vector<uint64_t> levels;
  const GpioLine line("/dev/null:25", true, [&](int descriptor, unsigned long code, void* argument) {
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
  const auto busy = [](int, unsigned long, void*) { return errno = EBUSY, -1; };
  EXPECT_THAT(error_of([&] { GpioLine("/dev/null:3", false, busy); }), HasSubstr("cannot claim the line"));
}

}  // namespace
}  // namespace panelc
