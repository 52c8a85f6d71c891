#include "backends/bundle/bundle.h"

#include <zlib.h>

#include "tests/support/helpers.h"

namespace panelc {
namespace {

Bundle sample_bundle() {
  const Device model =
      device("digole-color-160x128", "{firmware: 3.3, size: 128x128, quirks: {baseline: on}}");
  return {"sample",
          model,
          default_settings(model),
          {{"flash", 2048, {1, 2, 3}, Role::kFont, "body"}},
          {{"eeprom", 4, 8, UnitSlot::kText, "{serial}"}},
          {Wait{5ms}},
          {{"home", {Send{{9}}, Await{17}}}},
          {"text_wrap"}};
}

Bytes resealed(Bytes file) {
  file.resize(file.size() - 4);
  append_big_endian(file, crc32(0, file.data(), file.size()), 4);
  return file;
}

TEST(Bundle, CarriesItsOwnDevice) {
  const Bytes file = write_bundle(sample_bundle());
  const Bundle read = read_bundle(file, {});
  EXPECT_EQ(read.device.size, (Size{128, 128}));
  EXPECT_EQ(read.device.firmware, "3.3");
  EXPECT_TRUE(read.device.guess("baseline").settled);
  EXPECT_EQ(read.regions, sample_bundle().regions);
  EXPECT_EQ(write_bundle(read), file);
}

TEST(Bundle, AnyChangedByteOrCutIsRefused) {
  const Bytes file = write_bundle(sample_bundle());
  for (size_t at = 0; at < file.size(); ++at) {
    Bytes changed = file;
    changed[at] ^= 0x10;
    EXPECT_THROW(read_bundle(changed, {}), Error) << at;
    EXPECT_THROW(read_bundle(ByteView(file).first(at), {}), Error) << at;
  }
}

TEST(Bundle, SaysWhenItIsNewerOrDoesNotFit) {
  Bytes newer = write_bundle(sample_bundle());
  newer[11] = 2;
  EXPECT_THAT(error_of([&] { read_bundle(resealed(newer), {}); }), HasSubstr("upgrade panelc"));
  Bundle outside = sample_bundle();
  outside.regions[0].address = 16383;
  EXPECT_THAT(error_of([&] { read_bundle(write_bundle(outside), {}); }),
              HasSubstr("outside the device's memory"));
}

TEST(UnitSlots, ChecksumsHaveTheirPublishedCheckValues) {
  const std::vector<Region> digits{{"eeprom", 0, to_bytes("123456789")}};
  const auto sum = [&](UnitSlot::Kind kind, int size) {
    return encode_checksum({.memory = "eeprom", .size = size, .kind = kind, .covered_size = 9}, digits);
  };
  EXPECT_EQ(sum(UnitSlot::kSum8, 1), hex("DD"));
  EXPECT_EQ(sum(UnitSlot::kCrc16, 2), hex("29 B1"));
  EXPECT_EQ(sum(UnitSlot::kCrc32, 4), hex("CB F4 39 26"));
}

TEST(UnitSlots, ValuesFitOrAreRefused) {
  const UnitSlot number{"eeprom", 0, 2, UnitSlot::kInteger, "{n}", true};
  EXPECT_EQ(encode_slot(number, {{"n", "0258"}}), hex("02 01"));
  EXPECT_EQ(encode_slot(number, {{"n", "-2"}}), hex("FE FF"));
  EXPECT_THROW(encode_slot(number, {{"n", "65536"}}), Error);
  const UnitSlot text{"eeprom", 0, 6, UnitSlot::kText, "{{{Serial No}}}"};
  EXPECT_EQ(encode_slot(text, {{"serial_no", "{x}"}}), raw("{{x}}\0"));
  EXPECT_THROW(encode_slot(text, {{"serial_no", "12345"}}), Error);
}

}  // namespace
}  // namespace panelc
