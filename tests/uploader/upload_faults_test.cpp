#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

TEST(SlowUploadFaults, InAThousandRunsNoneHangsAndNoWrongModuleIsVerified) {
  int verified = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const auto module = make_simulator(chip_device());
    if (seed % 3 == 0) upload(*module, regions_of(5, 700));
    module->write_protected = seed % 25 == 0;
    const double rate = seed % 10 == 0 ? 0.01 : seed % 2 ? 0.0005 : 0.0001;
    Faults faults{rate, rate, rate, seed % 7 == 0 ? 0.3 : 0};
    if (seed % 11 == 0) faults.cut_after = seed;
    const UploadRun run = upload(*module, regions_of(3, 600),
                                 {.pacing = seed % 4 ? Pacing::kChunks : Pacing::kXon}, faults, seed);
    EXPECT_LT(run.time, 30min) << seed;
    if (!run.result) continue;
    ++verified;
    EXPECT_TRUE(run.result->verified() && module_holds(*module, regions_of(3, 600))) << seed;
  }
  // Giving up every time would also never be wrong.
  EXPECT_GT(verified, 600);
}

TEST(SlowUploadFaults, ACutAtAnyByteLeavesItBootableAndARerunRecovers) {
  const auto before = make_simulator(chip_device());
  upload(*before, regions_of(5));
  before->power_on();
  const Image old_start = before->screen();
  const auto whole = make_simulator(chip_device());
  whole->memories = before->memories;
  const int bytes = upload(*whole, regions_of(3)).sent;
  whole->power_on();

  for (int cut = 0; cut < bytes; ++cut) {
    for (const bool loses_power : {true, false}) {
      const auto module = make_simulator(chip_device());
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
      EXPECT_TRUE(module_holds(*module, regions_of(3))) << cut;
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
    EXPECT_TRUE(module_holds(*module, regions)) << cut;
  }
}

}  // namespace
}  // namespace panelc
