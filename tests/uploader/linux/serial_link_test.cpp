#include <fcntl.h>
#include <unistd.h>

#include <numeric>

#include "core/platform/posix/descriptor.h"
#include "tests/support/helpers.h"
#include "uploader/links/linux/terminal_settings.h"
#include "uploader/links/system_links.h"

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
  for (size_t filled = 0; filled < 256;) {
    filled += read(terminal.master.get(), &received[filled], 256 - filled);
  }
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

}  // namespace
}  // namespace panelc
