#include "uploader/upload/upload.h"

#include "tests/support/faulty_link.h"
#include "tests/support/helpers.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc {
namespace {

const Device& chip() {
  static const Device model = device("digole-color-96x64", "{flash_chip: 0x100000, uart_replies: true}");
  return model;
}

std::vector<Region> regions_of(int shade, int screen_bytes = 40) {
  const Bytes start = Backend(chip()).assembler().store(
      parse_commands(fmt::format("CL; SC {}; FR 1 1 9 9; DR 0 0 20 20", shade)), Dialect::kStartScreen);
  Bytes screen(screen_bytes);
  for (int i = 0; i < screen_bytes; ++i) screen[i] = low_byte(i * shade + i / 256);
  return {{"flash", 0, start, Role::kStartScreen, "boot"},
          {"flash", 0x50000, screen, Role::kScreen, "home"},
          {"eeprom", 3, {1, low_byte(shade), 17}}};
}

bool holds(const Simulator& module, const std::vector<Region>& regions) {
  return std::ranges::all_of(regions, [&](const Region& region) {
    return std::ranges::equal(
        ByteView(module.memories.at(region.memory)).subspan(region.address, region.bytes.size()),
        region.bytes);
  });
}

struct Outcome {
  std::optional<UploadResult> result;
  std::optional<Error> error;
  Duration time{};
  int sent = 0;
};

Outcome upload(Simulator& module, const std::vector<Region>& regions, const UploadOptions& options = {},
               const Faults& faults = {}, unsigned seed = 0, LinkKind kind = LinkKind::kUart) {
  SimulatedLink wire(module, kind);
  FaultyLink link(wire, faults, seed);
  Session session(link, module.device());
  const Duration start = link.now();
  Outcome outcome;
  try {
    Uploader uploader(session, options);
    outcome.result = uploader.write(regions, default_settings(module.device()));
    uploader.disconnect();
  } catch (const Error& error) {
    outcome.error = error;
  }
  link.wait(200ms);
  outcome.time = link.now() - start;
  outcome.sent = link.sent;
  return outcome;
}

TEST(Upload, VerifiesOnEveryLinkAndReturnsTo9600) {
  for (const LinkKind kind : chip().links) {
    const auto module = make_simulator(chip());
    EXPECT_TRUE(upload(*module, regions_of(3, 9000), {}, {}, 0, kind).result.value().verified());
    EXPECT_TRUE(holds(*module, regions_of(3, 9000)));
    EXPECT_EQ(module->baud(), 9600);
    EXPECT_THAT(violations(*module), IsEmpty());
  }
}

TEST(Upload, NeverCallsInternalFlashVerified) {
  const auto module = make_simulator(device("digole-color-96x64"));
  const std::vector<Region> regions{regions_of(3)[0], regions_of(3)[2]};
  EXPECT_FALSE(upload(*module, regions).result.value().verified());
  EXPECT_TRUE(holds(*module, regions));
  EXPECT_EQ(upload(*module, regions, {}, {}, 0, LinkKind::kI2c).result.value().unverified,
            regions[0].bytes.size());
}

TEST(Upload, WritesOnlyTheSectorsThatDiffer) {
  const auto module = make_simulator(chip());
  std::vector<Region> regions = regions_of(3, 3 * 4096);
  upload(*module, regions);
  EXPECT_EQ(upload(*module, regions).result.value().written, 0);
  regions[1].bytes[5000] ^= 0xFF;
  EXPECT_EQ(upload(*module, regions).result.value().written, 4096);
  EXPECT_TRUE(holds(*module, regions));
}

TEST(Upload, KeepsWhatSharesASector) {
  const auto module = make_simulator(chip());
  const std::vector<Region> theirs{{"flash", 0x50F00, to_bytes("calibration")}, {"flash", 0x800, {0}}};
  upload(*module, theirs);
  upload(*module, regions_of(3));
  EXPECT_TRUE(holds(*module, theirs));
  EXPECT_TRUE(holds(*module, regions_of(3)));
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
  const auto module = make_simulator(chip());
  const std::vector<Region> theirs{{"flash", 0x50F00, to_bytes("calibration")}};
  upload(*module, theirs);
  SimulatedLink wire(*module, LinkKind::kUart);
  MisreadsOnce link(wire, {}, 0);
  Session session(link, chip());
  Uploader(session, {}).write(regions_of(3), default_settings(chip()));
  EXPECT_TRUE(link.misread);
  EXPECT_TRUE(holds(*module, theirs));
}

TEST(Upload, FailsOnWriteProtectedFlashAfterBoundedRetries) {
  const auto module = make_simulator(chip());
  module->write_protected = true;
  const Error error = upload(*module, regions_of(3), {.retries = 2}).error.value();
  EXPECT_EQ(error.failure(), Failure::kVerification);
  EXPECT_THAT(error.what(), testing::AllOf(HasSubstr("after 3 writes"), HasSubstr("do not ship")));
  EXPECT_EQ(module->baud(), 9600);
}

TEST(Upload, XonPacingFallsBackByItself) {
  const auto module = make_simulator(chip());
  EXPECT_FALSE(upload(*module, regions_of(3, 5000), {.pacing = Pacing::kXon}).result.value().fell_back);
  // This module drops what a 1024-byte burst brings.
  const auto slow =
      make_simulator(device("digole-color-96x64", "{flash_chip: 0x100000, uart_replies: true, buffer: 20}"));
  EXPECT_TRUE(upload(*slow, regions_of(3, 5000), {.pacing = Pacing::kXon}).result.value().fell_back);
  EXPECT_TRUE(holds(*slow, regions_of(3, 5000)));
}

TEST(Upload, SendsNoFurtherWriteWithoutAnXon) {
  const auto module = make_simulator(chip());
  SimulatedLink wire(*module, LinkKind::kUart);
  FaultyLink link(wire, {.lose_xon = 1}, 0);
  Session session(link, chip());
  EXPECT_FALSE(session.play(assemble(chip(), "FLMWR 8192 <01>; FLMWR 8193 <02>")));
  EXPECT_EQ(module->memories["flash"][8192], 1);
  EXPECT_EQ(module->memories["flash"][8193], 0xFF);
}

TEST(Upload, StopsBetweenCommandsWhenInterrupted) {
  const auto module = make_simulator(chip());
  std::atomic<bool> stop = false;
  const UploadOptions options{
      .on_progress = [&](const Progress& progress) { stop = stop || progress.step == "write screen home"; },
      .stop = &stop};
  const Error error = upload(*module, regions_of(3, 9000), options).error.value();
  EXPECT_EQ(error.failure(), Failure::kInterrupted);
  EXPECT_THAT(error.what(), HasSubstr("run this again"));
  EXPECT_EQ(module->baud(), 9600);
}

TEST(UploadFaults, InAThousandRunsNoneHangsAndNoWrongModuleIsVerified) {
  int verified = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const auto module = make_simulator(chip());
    if (seed % 3 == 0) upload(*module, regions_of(5, 700));
    module->write_protected = seed % 25 == 0;
    const double rate = seed % 10 == 0 ? 0.01 : seed % 2 ? 0.0005 : 0.0001;
    Faults faults{rate, rate, rate, seed % 7 == 0 ? 0.3 : 0};
    if (seed % 11 == 0) faults.cut_after = seed;
    const Outcome outcome = upload(*module, regions_of(3, 600),
                                   {.pacing = seed % 4 ? Pacing::kChunks : Pacing::kXon}, faults, seed);
    EXPECT_LT(outcome.time, 30min) << seed;
    if (!outcome.result) continue;
    ++verified;
    EXPECT_TRUE(outcome.result->verified() && holds(*module, regions_of(3, 600))) << seed;
  }
  // Giving up every time would also never be wrong.
  EXPECT_GT(verified, 600);
}

TEST(UploadFaults, ACutAtAnyByteLeavesItBootableAndARerunRecovers) {
  const auto before = make_simulator(chip());
  upload(*before, regions_of(5));
  before->power_on();
  const Image old_start = before->screen();
  const auto whole = make_simulator(chip());
  whole->memories = before->memories;
  const int bytes = upload(*whole, regions_of(3)).sent;
  whole->power_on();

  for (int cut = 0; cut < bytes; ++cut) {
    for (const bool loses_power : {true, false}) {
      const auto module = make_simulator(chip());
      module->memories = before->memories;
      ASSERT_EQ(upload(*module, regions_of(3), {}, {.cut_after = cut}).error.value().failure(),
                Failure::kLink);
      if (loses_power) {
        module->violations.clear();
        module->power_on();
        const Image start = module->screen();
        EXPECT_THAT(violations(*module), IsEmpty()) << cut;
        EXPECT_TRUE(start == old_start || start == whole->screen() || start == Image(start.size())) << cut;
      }
      EXPECT_TRUE(upload(*module, regions_of(3)).result) << cut;
      EXPECT_TRUE(holds(*module, regions_of(3))) << cut;
    }
  }
}

TEST(UploadFaults, AModuleThatCannotAnswerRecoversFromAnyCutToo) {
  const Device model = device("digole-color-96x64");
  const std::vector<Region> regions{
      regions_of(3)[0], {"flash", 2048, Bytes(80, 7), Role::kFont}, regions_of(3)[2]};
  const int bytes = upload(*make_simulator(model), regions).sent;
  for (int cut = 0; cut < bytes; ++cut) {
    const auto module = make_simulator(model);
    upload(*module, regions, {}, {.cut_after = cut});
    upload(*module, regions, {.cut_off_at = 115200});
    EXPECT_TRUE(holds(*module, regions)) << cut;
  }
}

}  // namespace
}  // namespace panelc
