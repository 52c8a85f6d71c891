#include "tests/uploader/shifts/shift.h"

namespace panelc::shifts {
namespace {

TEST(Yield, CountsEachModuleThatWouldNotTakeItsNumber) {
  const Product product(false, true);
  const Bundle& bundle = product.versions[0];
  Ledger ledger(open_sqlite_in_memory(), IfAbsent::kCreate);
  Diagnostics diagnostics;
  UnitSource units(bundle.unit_slots, {.list = product.list(0), .rules = bundle.rules}, diagnostics);
  Dice dice(0);
  std::string story;
  for (int number = 1; number <= 4; ++number) {
    const std::unique_ptr<Simulator> module = make_simulator(bundle.device);
    const auto open_link = [&](const PortName&) {
      return std::make_unique<TroubledLink>(*module, CableMishaps{.has_stuck_eeprom = number < 4}, dice,
                                            story, nullptr);
    };
    const UnitResult result =
        Station(bundle, ledger, units, {.open_link = open_link})
            .provision(PortName("sim:socket"), "", [](const std::string&, const Progress&) {});
    EXPECT_EQ(result.status, number < 4 ? UnitResult::kFail : UnitResult::kPass);
    EXPECT_EQ(result.attempt.action, Action::kProvision);
  }
  const LineFigures figures = line_figures(ledger.attempts());
  EXPECT_EQ(figures.units, 4);
  EXPECT_EQ(figures.passed, 1);
  EXPECT_EQ(figures.passed_first_time, 1);
}

}  // namespace
}  // namespace panelc::shifts
