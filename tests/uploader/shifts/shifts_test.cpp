// PANELC_SHIFTS says how many shifts to run, and PANELC_FIRST_SHIFT with which seed to start.
#include <iostream>

#include "core/platform/process.h"
#include "tests/uploader/shifts/shift.h"

namespace panelc::shifts {
namespace {

unsigned number_from_environment(const char* variable, unsigned otherwise) {
  return static_cast<unsigned>(
      parse_integer(environment_variable(variable).value_or("")).value_or(otherwise));
}

class SlowShifts : public testing::Test {
 protected:
  /// What was wrong after the shift, and then its story; empty if nothing was.
  std::string run(unsigned seed, Planted planted) {
    Shift shift(seed, products[seed % std::size(products)], planted, *database, spare, tally);
    const std::vector<std::string> wrong = shift.run();
    return wrong.empty() ? "" : join(wrong, "\n") + '\n' + shift.story();
  }

  bool is_found(Planted planted, std::string_view complaint) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
      if (run(seed, planted).find(complaint) != std::string::npos) return true;
    }
    return false;
  }

  const Product products[4] = {{false, true}, {false, false}, {true, true}, {true, false}};
  std::unique_ptr<Database> database = open_sqlite_in_memory();
  std::vector<std::unique_ptr<Simulator>> spare;
  Tally tally;
};

TEST_F(SlowShifts, LeaveTheLedgerTrue) {
  const unsigned first = number_from_environment("PANELC_FIRST_SHIFT", 0);
  const unsigned count = number_from_environment("PANELC_SHIFTS", 200);
  for (unsigned seed = first; seed < first + count; ++seed) {
    const std::string wrong = run(seed, Planted::kNothing);
    EXPECT_TRUE(wrong.empty()) << "shift " << seed << ": " << wrong;
  }
  for (const auto& [what, times] : tally) std::cout << what << ": " << times << '\n';
  if (count < 200) return;
  // A line that passed nothing, or met no trouble, would never be wrong either.
  EXPECT_GT(tally["good"], count);
  for (const char* const what :
       {"done", "outdated", "foreign", "passed rework", "passed replace", "passed update", "passed check",
        "passed after damage", "silent", "deaths", "outages", "scrapped", "copies", "noisy visits",
        "stuck EEPROMs", "broken units", "restored", "--kept discard",
        "copies of a unit that failed a check"}) {
    EXPECT_GT(tally[what], count / 50) << what;
  }
}

TEST_F(SlowShifts, FindFaultsThatArePlanted) {
  EXPECT_TRUE(is_found(Planted::kPassIsBlind, "does not hold what the ledger says"));
  EXPECT_TRUE(is_found(Planted::kNoSearchForDuplicates, "shares its mac"));
  EXPECT_TRUE(is_found(Planted::kNoKeptCopies, "has lost its calibration"));
  EXPECT_TRUE(is_found(Planted::kNoRowForDeadUnits, "miscounts silent units"));
  EXPECT_TRUE(is_found(Planted::kReplacementIsRework, "was told that it is the good"));
  EXPECT_TRUE(is_found(Planted::kNoRowForFailedChecks, "is broken, and stays good"));
}

}  // namespace
}  // namespace panelc::shifts
