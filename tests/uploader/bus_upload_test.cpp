// On I2C and SPI a Digole module stands still after a write until its XON has been fetched.
#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

Backend on_bus(LinkKind kind) {
  Settings settings = default_settings(chip_device());
  settings.link = kind;
  return Backend(chip_device(), settings);
}

TEST(BusUpload, TheSimulatorNoticesAnXonThatIsOnlyWaitedFor) {
  for (const LinkKind kind : {LinkKind::kUart, LinkKind::kI2c, LinkKind::kSpi}) {
    Stream stream = on_bus(kind).assembler().assemble(parse_commands("FLMWR 70000 <41>; BL 9"));
    std::ranges::replace(stream, Event(Await{17}), Event(Wait{400ms}));
    const auto module = make_simulator(chip_device());
    VirtualHost(*module).play(stream);
    ASSERT_EQ(count_of(module->violations), kind == LinkKind::kUart ? 0 : 1);
    for (const Violation& violation : module->violations) EXPECT_EQ(violation.name, "xon-not-read");
  }
}

TEST(BusUpload, AHostThatTakesNoAnswersStillFetchesEachXon) {
  for (const LinkKind kind : {LinkKind::kI2c, LinkKind::kSpi}) {
    const auto module = make_simulator(chip_device());
    SimulatedLink link(*module, kind);
    Session session(link, chip_device(), true);
    const UploadResult result =
        Uploader(session, {}).write(regions_of(3, 3000), default_settings(chip_device()));
    EXPECT_EQ(link.close(), std::vector<std::string>());
    EXPECT_TRUE(module_holds(*module, regions_of(3, 3000)));
    EXPECT_EQ(result.unverified, result.written);
  }
}

}  // namespace
}  // namespace panelc
