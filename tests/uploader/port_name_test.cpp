#include "uploader/links/port_name.h"

#include "tests/support/helpers.h"
#include "tests/uploader/scratch_folder.h"

namespace panelc {
namespace {

auto taken_apart(const std::string& text) {
  const PortName port(text);
  return std::tuple(port.kind(), port.subject(), port.extras());
}

TEST(PortName, KnowsEveryForm) {
  using testing::FieldsAre;
  EXPECT_THAT(taken_apart("/dev/by-id/a@b,c"), FieldsAre(PortKind::kSerial, "/dev/by-id/a@b,c", ""));
  EXPECT_THAT(taken_apart("/dev/i2c-1@0x27"), FieldsAre(PortKind::kI2c, "/dev/i2c-1", "0x27"));
  EXPECT_THAT(taken_apart("i2c:bus"), FieldsAre(PortKind::kI2c, "bus", ""));
  EXPECT_THAT(taken_apart("/dev/spidev0.0,dc=c:1,hz=9"),
              FieldsAre(PortKind::kSpi, "/dev/spidev0.0", "dc=c:1,hz=9"));
  EXPECT_THAT(taken_apart("spi:bus,mode=2"), FieldsAre(PortKind::kSpi, "bus", "mode=2"));
  EXPECT_THAT(taken_apart("usb:0403:6001"), FieldsAre(PortKind::kUsbId, "0403:6001", ""));
  EXPECT_THAT(taken_apart("serial:A5"), FieldsAre(PortKind::kUsbSerial, "A5", ""));
  EXPECT_THAT(taken_apart("at:1-2.3"), FieldsAre(PortKind::kUsbPosition, "1-2.3", ""));
  EXPECT_THAT(taken_apart("sim:a,b"), FieldsAre(PortKind::kSimulated, "a,b", ""));
  EXPECT_TRUE(PortName("sim:").is_dry_run());
  EXPECT_FALSE(PortName("sim:a").is_dry_run());
}

TEST(PortName, APatternStandsForWhatExistsAndAPlainNameForItself) {
  const ScratchFolder folder;
  for (const char* const name : {"b2", "b1", "c"}) make_folders(folder / name);
  const auto expanded = [](const std::string& text) {
    std::vector<std::string> texts;
    for (const PortName& port : PortName(text).expand()) texts.push_back(port.text());
    return texts;
  };
  EXPECT_THAT(expanded(folder / "b*"), ElementsAre(folder / "b1", folder / "b2"));
  EXPECT_THAT(expanded("sim:" + folder / "?"), ElementsAre("sim:" + folder / "c"));
  EXPECT_THAT(expanded(folder / "z*"), IsEmpty());
  EXPECT_THAT(expanded(folder / "z"), ElementsAre(folder / "z"));
}

TEST(PortName, OnlyARelativePathStartsAtAFolder) {
  EXPECT_EQ(PortName("sim:a").from_folder("jobs").text(), "sim:jobs/a");
  EXPECT_EQ(PortName("tty*").from_folder("jobs").text(), "jobs/tty*");
  for (const char* const name :
       {"/dev/ttyUSB0", "sim:/a", "sim:", "usb:0403:6001", "COM3", "/dev/i2c-1@0x27"}) {
    EXPECT_EQ(PortName(name).from_folder("jobs").text(), name);
  }
}

}  // namespace
}  // namespace panelc
