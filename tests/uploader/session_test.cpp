#include "uploader/upload/session.h"

#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

TEST(Session, SendsNoFurtherWriteWithoutAnXon) {
  const auto module = make_simulator(chip_device());
  SimulatedLink wire(*module, LinkKind::kUart);
  FaultyLink link(wire, {.lose_xon = 1}, 0);
  Session session(link, chip_device());
  EXPECT_FALSE(session.play(assemble(chip_device(), "FLMWR 8192 <01>; FLMWR 8193 <02>")));
  EXPECT_EQ(module->memories["flash"][8192], 1);
  EXPECT_EQ(module->memories["flash"][8193], 0xFF);
}

}  // namespace
}  // namespace panelc
