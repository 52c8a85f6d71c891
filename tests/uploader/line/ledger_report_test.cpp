#include "uploader/production/ledger/ledger_report.h"

#include "tests/support/helpers.h"

namespace panelc {
namespace {

TEST(LedgerReport, CountsReworkInTheYieldButNotAsAUnit) {
  const LineFigures figures =
      line_figures({{.unit = 1, .outcome = Outcome::kVerified, .duration = 9s},
                    {.unit = 2, .outcome = Outcome::kWritten, .duration = 1s},
                    {.unit = 3, .outcome = Outcome::kFailed, .duration = 60s},
                    {.unit = 4, .outcome = Outcome::kStarted},
                    {.unit = 3, .action = Action::kRework, .outcome = Outcome::kVerified, .duration = 2s}});
  EXPECT_EQ(figures.units, 4);
  EXPECT_EQ(figures.passed_first_time, 2);
  EXPECT_EQ(figures.passed, 3);
  EXPECT_EQ(figures.unverified, 1);
  EXPECT_EQ(figures.unfinished, 1);
  EXPECT_EQ(figures.median_cycle, 2s);
  EXPECT_EQ(figures.longest_cycle, 9s);
}

TEST(LedgerReport, CountsAUnitAsUnfinishedOnlyUntilItIsWrittenAgain) {
  const LineFigures figures =
      line_figures({{.unit = 1, .outcome = Outcome::kStarted},
                    {.unit = 1, .action = Action::kRework, .outcome = Outcome::kVerified},
                    {.unit = 3, .outcome = Outcome::kStarted},
                    {.unit = 3, .action = Action::kRework, .outcome = Outcome::kStarted}});
  EXPECT_EQ(figures.passed, 1);
  EXPECT_EQ(figures.unfinished, 1);
}

TEST(LedgerReport, HasAColumnForEveryValueOfAnyUnit) {
  const std::string csv =
      to_csv({{.id = 1, .values = {{"mac", "m"}}, .duration = 1250ms}, {.id = 2, .values = {{"lot", "l"}}}});
  EXPECT_THAT(csv, HasSubstr("seconds,detail,value_lot,value_mac"));
  EXPECT_THAT(csv, HasSubstr("1,,,,,,no,started,0,1.250,,,m"));
  EXPECT_THAT(csv, HasSubstr("2,,,,,,no,started,0,0.000,,l,"));
}

}  // namespace
}  // namespace panelc
