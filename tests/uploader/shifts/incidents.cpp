// What happens to modules between their visits, and what the operator does about it.
#include <utility>

#include "tests/uploader/shifts/shift.h"
#include "tests/uploader/uploading.h"

namespace panelc::shifts {

void Shift::scrap_a_unit() {
  const std::optional<UnitHistory> unit = any_unit(dice_.one_in(3));
  if (!unit || unit->is_scrapped()) return;
  truth_.scrap(*unit, {.detail = "dropped"});
  story_ += "scrap " + unit->serial() + '\n';
  ++tally_["scrapped"];
}

/// A module comes with the EEPROM of a unit that was whole, and gets its own back afterwards. It can be told
/// only until that unit is written again, so the other station gets no turn.
void Shift::bring_a_copy(int station) {
  std::optional<UnitHistory> unit = any_unit(false);
  if (!unit || !unit->failed_only_a_check()) unit = any_unit(true);
  if (!unit || is_interlude_) return;
  const int original = module_of(*unit);
  // A wiped module may have become another unit since.
  if (modules_[original].was_wiped) return;
  // Without a start screen, only a blank flash gives a copy away.
  const bool is_new = !product_.shows_number || dice_.one_in(3);
  Task task{.module = is_new ? new_module() : any_module(), .version = version_};
  if (modules_of_unit_.at(unit->id()).contains(task.module)) return;
  task.options.update = dice_.one_in(2);
  task.options.recheck = dice_.one_in(3);
  task.options.overwrite = dice_.one_in(4);

  Module& module = modules_[task.module];
  Bytes& eeprom = module.simulator->memories.at("eeprom");
  const Bytes own = std::exchange(eeprom, modules_[original].simulator->memories.at("eeprom"));
  story_ += fmt::format("the EEPROM of module {} is copied\n", original);
  ++tally_[unit->is_good() ? "copies" : "copies of a unit that failed a check"];
  const int64_t before = last_id();
  module.is_copy = is_interlude_ = true;
  visit(station, task);
  module.is_copy = is_interlude_ = false;
  seconds_ += 40;
  eeprom = own;
  const Attempt last = truth_.find(unit->serial()).value().last();
  // A check that found no module may be recorded late.
  if (last.id > before && (last.incomplete || last.writes())) {
    wrong_.push_back(fmt::format("a copy has changed the record of {}", unit->serial()));
  }
}

/// A good unit has gone silent or been wiped, and is checked by the number on its label.
void Shift::bring_a_broken_unit(int station) {
  const std::optional<UnitHistory> unit = any_unit(true);
  if (!unit || is_interlude_) return;
  const Task task{.module = module_of(*unit),
                  .version = version_,
                  .serial = unit->serial(),
                  .options = {.recheck = true},
                  .is_calm = true};
  Module& module = modules_[task.module];
  if (dice_.one_in(2)) {
    module.is_dead = true;
  } else {
    module.was_wiped = true;
    const Area& checksum = product_.versions[0].unit_slots[3].area();
    std::fill_n(module.simulator->memories.at("eeprom").begin(), checksum.end(), kErasedByte);
    std::fill_n(module.simulator->memories.at("flash").begin(), kScreenAddress, kErasedByte);
  }
  story_ += fmt::format("module {} is {}\n", task.module, module.is_dead ? "silent" : "wiped");
  ++tally_["broken units"];
  visit(station, task);
  module.is_dead = false;
  seconds_ += 40;
  if (truth_.find(task.serial).value().is_good())
    wrong_.push_back(task.serial + " is broken, and stays good");
  if (dice_.one_in(2)) bring_a_copy(station);
}

void Shift::recalibrate(int module) {
  if (modules_[module].is_in_socket) return;
  calibrate(modules_[module]);
  story_ += fmt::format("module {} is calibrated anew\n", module);
}

/// Truthfully. A damaged module can be restored only if it is the last that its unit had.
void Shift::answer_about_kept_areas(int station, Task task, const UnitResult& result) {
  if (result.attempt.detail.find("--kept restore") == std::string::npos) return;
  const Module& module = modules_[task.module];
  const bool is_sound = module_holds(*module.simulator, module.calibration);
  const std::optional<UnitHistory> unit = truth_.find(result.attempt.serial);
  if (!is_sound && (!unit || module_of(*unit) != task.module)) return;
  task.options.kept = is_sound ? KeptChoice::kDiscard : KeptChoice::kRestore;
  const std::string answer = is_sound ? "--kept discard" : "--kept restore";
  story_ += "the operator adds " + answer + '\n';
  ++tally_[answer];
  seconds_ += 40;
  // The answer holds only until the other station has worked on that unit.
  const bool was_interlude = std::exchange(is_interlude_, true);
  visit(station, task);
  is_interlude_ = was_interlude;
}

}  // namespace panelc::shifts
