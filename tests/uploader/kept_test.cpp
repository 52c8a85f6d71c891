#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

const std::vector<Region> kCalibration{{"flash", 0x50F00, to_bytes("shares a sector")},
                                       {"flash", 0x51000, to_bytes("has its own")},
                                       {"eeprom", 67, to_bytes("undeclared")}};

std::unique_ptr<Simulator> calibrated_module() {
  auto module = make_simulator(chip_device());
  for (const Region& region : kCalibration) {
    std::ranges::copy(region.bytes, module->memories[region.memory].begin() + region.address);
  }
  return module;
}

/// Damages the first command of that name.
class DamagesOnce : public SimulatedLink {
 public:
  DamagesOnce(Simulator& module, std::string command, std::function<void(Bytes&)> damage)
      : SimulatedLink(module, LinkKind::kUart), command_(std::move(command)), damage_(std::move(damage)) {}

  void send(const Send& send) override {
    Send sent = send;
    if (as_text(send.bytes).starts_with(command_) && !std::exchange(has_damaged, true)) damage_(sent.bytes);
    SimulatedLink::send(sent);
  }

  bool has_damaged = false;

 private:
  std::string command_;
  std::function<void(Bytes&)> damage_;
};

void expect_mended(const std::string& command, const std::function<void(Bytes&)>& damage) {
  const std::vector<Region> regions{regions_of(3)[1], regions_of(3)[2]};
  const auto module = calibrated_module();
  DamagesOnce link(*module, command, damage);
  Session session(link, chip_device());
  Uploader uploader(session, {.kept = {area_of(kCalibration[1])}});
  EXPECT_TRUE(uploader.write(regions, default_settings(chip_device())).verified());
  EXPECT_TRUE(link.has_damaged);
  EXPECT_TRUE(module_holds(*module, regions));
  EXPECT_TRUE(module_holds(*module, kCalibration));
  EXPECT_EQ(module->memories["flash"][0], 0xFF);
}

TEST(KeptAreas, OutlastAnEraseOfTheWrongSector) {
  expect_mended("FLMER", [](Bytes& head) { head[6] ^= 0x10; });
}

TEST(KeptAreas, OutlastAWriteToTheWrongCell) {
  expect_mended("WREP", [](Bytes& head) { head[5] ^= 0x40; });
}

TEST(KeptAreas, AWriteThatRunsAwayToAddressZeroIsEndedAndUndone) {
  expect_mended("FLMWR", [](Bytes& head) { head.erase(head.begin() + 5); });
}

TEST(KeptAreas, OneReadingOfAnErasedPlaceIsNotBelieved) {
  expect_mended(std::string("FLMRD\x05\x0C", 7), [](Bytes& head) { head[5] ^= 0x02; });
}

TEST(KeptAreas, AReplyThatIsTooLongDoesNotShiftTheNextOnes) {
  expect_mended(std::string("FLMRD\x05\x10", 7), [](Bytes& head) { head.back() ^= 0x80; });
}

TEST(KeptAreas, AnInterruptionWaitsForTheSector) {
  const auto module = calibrated_module();
  std::atomic<bool> stop = false;
  const auto stop_once_erased = [&](const Progress&) {
    stop = stop || module->memories["flash"][0x50F00] == 0xFF;
  };
  const UploadRun run =
      upload(*module, regions_of(3, 2000), {.on_progress = stop_once_erased, .stop = &stop});
  EXPECT_EQ(run.error.value().failure(), Failure::kInterrupted);
  EXPECT_TRUE(module_holds(*module, kCalibration));
}

TEST(KeptAreas, AModuleThatWasCutOffAndKeptItsPowerIsToldFromAFreshOne) {
  const auto was_left_running = [](Simulator& module) {
    SimulatedLink link(module, LinkKind::kUart);
    Session session(link, chip_device());
    Uploader uploader(session, {});
    uploader.connect();
    return uploader.was_left_running();
  };
  const auto module = calibrated_module();
  ASSERT_TRUE(upload(*module, regions_of(3), {}, {.cut_after = 100}).error);
  EXPECT_TRUE(was_left_running(*module));
  module->power_on();
  EXPECT_FALSE(was_left_running(*module));
}

TEST(KeptAreas, ThoseThatCannotBeReadAreNeverErased) {
  const auto module = calibrated_module();
  SimulatedLink link(*module, LinkKind::kUart);
  Session session(link, chip_device(), true);
  Uploader uploader(session, {.kept = {area_of(kCalibration[0])}});
  EXPECT_THAT(error_of([&] { uploader.write(regions_of(3), default_settings(chip_device())); }),
              HasSubstr("would be erased"));
  EXPECT_TRUE(module_holds(*module, kCalibration));
}

}  // namespace
}  // namespace panelc
