#include "uploader/production/scheduler.h"

#include <deque>

#include "tests/uploader/scratch_folder.h"
#include "tests/uploader/uploading.h"

namespace panelc {
namespace {

/// A line of simulated modules, each in a folder. The test plays the operator.
class SchedulerTest : public testing::Test, public LineObserver, public OperatorInput {
 protected:
  void waiting(const std::string& /*port*/, Awaited awaited) override {
    if (prompts.empty() || prompts.back() != awaited) prompts.push_back(awaited);
    if (on_waiting) on_waiting(awaited);
  }
  void progress(const std::string& /*port*/, const std::string& /*serial*/,
                const Progress& /*progress*/) override {
    if (stop_at_first_progress) stop = true;
  }
  void finished(const UnitResult& /*result*/) override { ++finished_count; }
  void refresh() override {}

  bool is_ready() override { return true; }
  std::optional<std::string> read_line() override {
    if (typed.empty()) return std::nullopt;
    std::string line = typed.front();
    typed.pop_front();
    return line;
  }

  std::string socket(const std::string& name) const { return "sim:" + folder / name; }

  /// Otherwise the unit that has just passed would be found there again.
  void put_in_new_units() {
    on_waiting = [this](Awaited) {
      rename_file(folder / "a", folder / ("shipped" + std::to_string(finished_count)));
    };
  }

  std::vector<UnitResult> run(const LinePlan& plan) {
    Bundle bundle;
    bundle.device = chip_device();
    bundle.settings = default_settings(bundle.device);
    bundle.unit_slots = {{.memory = "eeprom", .address = 16, .size = 8, .pattern = "{serial}"}};
    Diagnostics diagnostics;
    UnitSource units(bundle.unit_slots, unit_options, diagnostics);
    const Station station(bundle, ledger, units, {.rework = !plan.rework.empty()});
    return run_line(station, plan, *this, *this, stop);
  }

  /// "SOCKET SERIAL" for each unit of that status.
  static std::vector<std::string> units_with(UnitResult::Status status,
                                             const std::vector<UnitResult>& results) {
    std::vector<std::string> found;
    for (const UnitResult& result : results) {
      if (result.status != status) continue;
      found.push_back(Path(result.attempt.port).filename().utf8() + ' ' + result.attempt.serial);
    }
    std::ranges::sort(found);
    return found;
  }

  ScratchFolder folder;
  Ledger ledger{folder / "line.sqlite", IfAbsent::kCreate};
  UnitOptions unit_options{.counter = "serial=N#"};
  std::deque<std::string> typed;
  std::function<void(Awaited)> on_waiting;
  bool stop_at_first_progress = false;
  std::atomic<bool> stop = false;
  std::vector<Awaited> prompts;
  std::atomic<int> finished_count = 0;
};

TEST_F(SchedulerTest, GivesEachPortOneUnitWithANumberOfItsOwn) {
  const auto results = run({{socket("a"), socket("b"), socket("a")}});
  EXPECT_THAT(units_with(UnitResult::kPass, results),
              testing::AnyOf(ElementsAre("a N1", "b N2"), ElementsAre("a N2", "b N1")));
  EXPECT_EQ(finished_count, 2);
  EXPECT_THAT(prompts, IsEmpty());
}

TEST_F(SchedulerTest, StartsNoMoreThanTheCount) {
  const auto results = run({.ports = {socket("a"), socket("b")}, .most_units = 1});
  EXPECT_EQ(results.size(), 1);
  EXPECT_THAT(ledger.claimed(), ElementsAre("N1"));
}

TEST_F(SchedulerTest, OneBadUnitDoesNotStopTheOthers) {
  const auto results = run({{socket("a"), folder / "no-such-port"}});
  EXPECT_THAT(units_with(UnitResult::kPass, results), ElementsAre("a N1"));
  EXPECT_THAT(units_with(UnitResult::kFail, results), ElementsAre("no-such-port "));
}

TEST_F(SchedulerTest, EnterStartsEveryFreeSocket) {
  typed = {""};
  EXPECT_EQ(units_with(UnitResult::kPass, run({{socket("a"), socket("b")}, Trigger::kKey})).size(), 2);
  EXPECT_THAT(prompts, ElementsAre(Awaited::kKey));
}

TEST_F(SchedulerTest, LeavesALineUnreadUntilASocketIsFree) {
  put_in_new_units();
  typed = {"", "", ""};
  EXPECT_THAT(units_with(UnitResult::kPass, run({{socket("a")}, Trigger::kKey})),
              ElementsAre("a N1", "a N2", "a N3"));
}

TEST_F(SchedulerTest, ScannedCodesGoToTheSocketsInTurn) {
  unit_options = {.scanned = true};
  typed = {"X", "", "Y", "Z"};
  const auto results = run({{socket("a"), socket("b"), socket("c")}, Trigger::kBarcode});
  EXPECT_THAT(units_with(UnitResult::kPass, results), ElementsAre("a X", "b Y", "c Z"));
}

TEST_F(SchedulerTest, AWrongCodeLeavesTheSameSocketNextAndAPortsNameChoosesAnother) {
  unit_options = {.scanned = true};
  typed = {"wrong", "X", socket("s11"), "Y"};
  LinePlan plan{{socket("s10"), socket("s11"), socket("s2")}, Trigger::kBarcode};
  plan.check_scan = [](const std::string& code) {
    if (code.size() > 1) throw InputError("too long");
  };
  const auto results = run(plan);
  EXPECT_THAT(units_with(UnitResult::kPass, results), ElementsAre("s11 Y", "s2 X"));
  EXPECT_THAT(units_with(UnitResult::kFail, results), ElementsAre("s2 "));
}

TEST_F(SchedulerTest, EndsWhenTheNumbersRunOut) {
  put_in_new_units();
  unit_options.first = 9;
  typed = {"", "", "never read"};
  const auto results = run({{socket("a")}, Trigger::kKey});
  EXPECT_THAT(units_with(UnitResult::kPass, results), ElementsAre("a N9"));
  EXPECT_THAT(units_with(UnitResult::kNoneLeft, results), ElementsAre("a "));
  EXPECT_THAT(typed, ElementsAre("never read"));
}

TEST_F(SchedulerTest, AUnitThatHasPassedBeforeDoesNotCount) {
  typed = {"", "", "", "never read"};
  on_waiting = [&](Awaited) {
    if (finished_count == 2) rename_file(folder / "a", folder / "shipped");
  };
  const auto results = run({{socket("a")}, Trigger::kKey, 2});
  EXPECT_THAT(units_with(UnitResult::kPass, results), ElementsAre("a N1", "a N2"));
  EXPECT_THAT(units_with(UnitResult::kAlreadyDone, results), ElementsAre("a N1"));
  EXPECT_THAT(typed, ElementsAre("never read"));
}

TEST_F(SchedulerTest, AnAdapterMustGoBeforeItsSocketStartsAgain) {
  on_waiting = [&](Awaited awaited) {
    if (awaited == Awaited::kNextUnit) make_folders(folder / "a");
    if (awaited == Awaited::kRemoval) rename_file(folder / "a", folder / "shipped");
  };
  EXPECT_THAT(units_with(UnitResult::kPass, run({{socket("a")}, Trigger::kAdapter, 2})),
              ElementsAre("a N1", "a N2"));
  EXPECT_THAT(prompts, ElementsAre(Awaited::kNextUnit, Awaited::kRemoval, Awaited::kNextUnit));
}

TEST_F(SchedulerTest, AStopStartsNothingMoreAndWaitsForWhatIsRunning) {
  stop_at_first_progress = true;
  typed = {"", "never read"};
  EXPECT_THAT(units_with(UnitResult::kPass, run({{socket("a")}, Trigger::kKey})), ElementsAre("a N1"));
  EXPECT_THAT(typed, ElementsAre("never read"));
}

TEST_F(SchedulerTest, RefusesPortsThatDoNotSuitThePlan) {
  EXPECT_THAT(error_of([&] { run({{socket("z*")}}); }), HasSubstr("no port matches"));
  EXPECT_THAT(error_of([&] {
                run({.ports = {socket("a"), socket("b")}, .rework = "N1"});
              }),
              HasSubstr("give one port"));
  EXPECT_THAT(ledger.attempts(), IsEmpty());
}

}  // namespace
}  // namespace panelc
