#include "uploader/upload/upload.h"

#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

TEST(Upload, VerifiesOnEveryLinkAndReturnsTo9600) {
  for (const LinkKind kind : chip_device().links) {
    const auto module = make_simulator(chip_device());
    EXPECT_TRUE(upload(*module, regions_of(3, 9000), {}, {}, 0, kind).result.value().verified());
    EXPECT_TRUE(module_holds(*module, regions_of(3, 9000)));
    EXPECT_EQ(module->baud(), 9600);
    EXPECT_THAT(violations(*module), IsEmpty());
  }
}

TEST(Upload, NeverCallsInternalFlashVerified) {
  const auto module = make_simulator(device("digole-color-96x64"));
  const std::vector<Region> regions{regions_of(3)[0], regions_of(3)[2]};
  EXPECT_FALSE(upload(*module, regions).result.value().verified());
  EXPECT_TRUE(module_holds(*module, regions));
  EXPECT_EQ(upload(*module, regions, {}, {}, 0, LinkKind::kI2c).result.value().unverified,
            regions[0].bytes.size());
}

TEST(Upload, WritesOnlyTheSectorsThatDiffer) {
  const auto module = make_simulator(chip_device());
  std::vector<Region> regions = regions_of(3, 3 * 4096);
  upload(*module, regions);
  EXPECT_EQ(upload(*module, regions).result.value().written, 0);
  regions[1].bytes[5000] ^= 0xFF;
  EXPECT_EQ(upload(*module, regions).result.value().written, 4096);
  EXPECT_TRUE(module_holds(*module, regions));
}

TEST(Upload, KeepsWhatSharesASector) {
  const auto module = make_simulator(chip_device());
  const std::vector<Region> theirs{{"flash", 0x50F00, to_bytes("calibration")}, {"flash", 0x800, {0}}};
  upload(*module, theirs);
  upload(*module, regions_of(3));
  EXPECT_TRUE(module_holds(*module, theirs));
  EXPECT_TRUE(module_holds(*module, regions_of(3)));
}

TEST(Upload, DoesNotTrustOneReadingOfWhatSharesASector) {
  struct MisreadsOnce : FaultyLink {
    using FaultyLink::FaultyLink;
    std::optional<uint8_t> read(Duration timeout) override {
      const std::optional<uint8_t> byte = FaultyLink::read(timeout);
      return byte == 'c' && !std::exchange(misread, true) ? std::optional<uint8_t>('k') : byte;
    }
    bool misread = false;
  };
  const auto module = make_simulator(chip_device());
  const std::vector<Region> theirs{{"flash", 0x50F00, to_bytes("calibration")}};
  upload(*module, theirs);
  SimulatedLink wire(*module, LinkKind::kUart);
  MisreadsOnce link(wire, {}, 0);
  Session session(link, chip_device());
  Uploader(session, {}).write(regions_of(3), default_settings(chip_device()));
  EXPECT_TRUE(link.misread);
  EXPECT_TRUE(module_holds(*module, theirs));
}

TEST(Upload, FailsOnWriteProtectedFlashAfterBoundedRetries) {
  const auto module = make_simulator(chip_device());
  module->write_protected = true;
  const Error error = upload(*module, regions_of(3), {.retries = 2}).error.value();
  EXPECT_EQ(error.failure(), Failure::kVerification);
  EXPECT_THAT(error.what(), testing::AllOf(HasSubstr("after 3 writes"), HasSubstr("do not ship")));
  EXPECT_EQ(module->baud(), 9600);
}

TEST(Upload, XonPacingFallsBackByItself) {
  const auto module = make_simulator(chip_device());
  EXPECT_FALSE(upload(*module, regions_of(3, 5000), {.pacing = Pacing::kXon}).result.value().fell_back);
  // This module drops what a 1024-byte burst brings.
  const auto slow =
      make_simulator(device("digole-color-96x64", "{flash_chip: 0x100000, uart_replies: true, buffer: 20}"));
  EXPECT_TRUE(upload(*slow, regions_of(3, 5000), {.pacing = Pacing::kXon}).result.value().fell_back);
  EXPECT_TRUE(module_holds(*slow, regions_of(3, 5000)));
}

TEST(Upload, StopsBetweenCommandsWhenInterrupted) {
  const auto module = make_simulator(chip_device());
  std::atomic<bool> stop = false;
  const UploadOptions options{
      .on_progress =
          [&](const Progress& progress) {
            stop = stop || progress.activity == Activity{Activity::kWrite, "screen home"};
          },
      .stop = &stop};
  const Error error = upload(*module, regions_of(3, 9000), options).error.value();
  EXPECT_EQ(error.failure(), Failure::kInterrupted);
  EXPECT_THAT(error.what(), HasSubstr("run this again"));
  EXPECT_EQ(module->baud(), 9600);
}

}  // namespace
}  // namespace panelc
