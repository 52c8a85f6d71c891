// Compares what the ledger says with what the shift knows.
#include "tests/uploader/shifts/shift.h"
#include "tests/uploader/uploading.h"

namespace panelc::shifts {

void Shift::check_restoring(const UnitResult& result, int module, bool was_calibrated) {
  if (result.status != UnitResult::kPass || result.attempt.action == Action::kCheck) return;
  const std::vector<Database::Row> rows =
      database_.run("SELECT detail FROM attempts WHERE id = $1", {std::to_string(result.attempt.id)});
  const bool is_recorded = rows.at(0).at(0).starts_with("kept areas restored");
  tally_["restored"] += is_recorded;
  if (is_recorded == was_calibrated) {
    wrong_.push_back(fmt::format("the ledger is wrong about whether module {} was restored", module));
  }
}

void Shift::check_good_unit(const UnitHistory& unit, std::set<std::string>& seen) {
  const Attempt& last = unit.last();
  const int index = module_of_attempt_.at(last.id);
  const Module& module = modules_[index];
  const auto complain = [&](std::string_view what) {
    wrong_.push_back(fmt::format("{} in module {} {}", last.serial, index, what));
  };
  const Bundle& bundle = product_.versions.at(std::stoul(last.bundle));
  UnitValues values = last.values;
  if (values.at("key") != kHiddenValue) complain("has its secret in the ledger");
  values["key"] = Product::secret_of(Product::number_of(last.serial));
  if (!module_holds(*module.simulator, personalize(bundle.regions, bundle.unit_slots, values))) {
    complain("does not hold what the ledger says");
  }
  if (!module_holds(*module.simulator, module.calibration)) complain("has lost its calibration");
  if (product_.shows_number && module.simulator->memories.at("settings")[kShowsStartScreen] == 0) {
    complain("has its start screen off");
  }
  module.simulator->power_on();
  if (!module.simulator->violations.empty()) complain("would hang at power-up");
  module.simulator->violations.clear();
  for (const std::string& mark :
       {fmt::format("number {}", Product::number_of(last.serial)), fmt::format("module {}", index),
        "mac " + to_hex(parse_raw_bytes(values.at("mac")).value())}) {
    if (!seen.insert(mark).second) complain("shares its " + mark);
  }
  ++tally_["good"];
}

/// A station that dies while the ledger is away takes its count of silent units with it.
void Shift::check_yield(const std::vector<Attempt>& attempts) {
  std::set<int> numbers;
  std::map<int64_t, int> silent_by_process;
  int silent = 0;
  for (const Attempt& attempt : attempts) {
    if (!attempt.serial.empty()) numbers.insert(Product::number_of(attempt.serial));
    silent += attempt.serial.empty();
    silent_by_process[attempt.process] += attempt.serial.empty();
  }
  for (const Bench& bench : benches_) {
    if (silent_by_process[bench.process] != bench.silent_units)
      wrong_.emplace_back("the yield miscounts silent units");
  }
  if (line_figures(attempts).units != count_of(numbers) + silent)
    wrong_.emplace_back("the yield miscounts units");
  for (const Module& module : modules_) {
    const Bytes& eeprom = module.simulator->memories.at("eeprom");
    const bool was_written = !is_erased(ByteView(eeprom).first(2)) ||
                             module.simulator->memories.at("flash")[kScreenAddress] != kErasedByte;
    if (was_written && !module.has_row) wrong_.emplace_back("the yield leaves out a module that was written");
  }
}

}  // namespace panelc::shifts
