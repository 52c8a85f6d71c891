#include "tests/uploader/shifts/shift.h"

#include <utility>

#include "tests/uploader/uploading.h"

namespace panelc::shifts {
namespace {

constexpr int kTurns = 10;

Database& emptied(Database& database) {
  if (!database.has_table("attempts")) return database;
  for (const char* const table :
       {"kept_copies", "unit_values", "attempts", "claims", "key_slots", "refusals"}) {
    database.run(std::string("DELETE FROM ") + table);
  }
  return database;
}

}  // namespace

Shift::Shift(unsigned seed, const Product& product, Planted planted, Database& database,
             std::vector<std::unique_ptr<Simulator>>& spare, Tally& tally)
    : dice_(seed),
      product_(product),
      database_(emptied(database)),
      spare_(spare),
      tally_(tally),
      shares_host_(dice_.one_in(2)),
      truth_(std::make_unique<TroubledDatabase>(database_, no_mishaps_, dice_), IfAbsent::kCreate,
             {.host = "office", .time = [this] { return time(); }}),
      benches_{{"a", {.planted = planted}}, {"b", {.planted = planted}}} {}

std::string Shift::time() const {
  return fmt::format("2026-01-05T{:02}:{:02}:{:02}Z", seconds_ / 3600, seconds_ / 60 % 60, seconds_ % 60);
}

int Shift::new_module() {
  const Bundle& bundle = product_.versions[0];
  if (spare_.size() == modules_.size()) spare_.push_back(make_simulator(bundle.device));
  Module module{spare_[modules_.size()].get(), {}, dice_.one_in(12), dice_.one_in(7), dice_.one_in(10)};
  std::map<std::string, Bytes>& memories = module.simulator->memories;
  memories["flash"].assign(kFlashInUse, kErasedByte);
  std::ranges::fill(memories["eeprom"], kErasedByte);
  memories["settings"][kShowsStartScreen] = dice_.one_in(2);
  memories["settings"][1] = 1;
  module.simulator->write_protected = dice_.one_in(8);
  calibrate(module);
  modules_.push_back(std::move(module));
  return count_of(modules_) - 1;
}

void Shift::calibrate(Module& module) {
  module.calibration.clear();
  for (const Area& area : product_.versions[0].kept) {
    Region& region = module.calibration.emplace_back(Region{area.memory, area.address, Bytes(area.size)});
    for (uint8_t& byte : region.bytes) byte = low_byte(dice_.below(256));
    std::ranges::copy(region.bytes, module.simulator->memories[area.memory].begin() + area.address);
  }
}

int Shift::any_module() {
  if (modules_.empty()) return new_module();
  int index = dice_.one_in(2) ? count_of(modules_) - 1 : dice_.below(count_of(modules_));
  if (put_aside_ && dice_.one_in(2)) index = *std::exchange(put_aside_, std::nullopt);
  return modules_[index].is_in_socket ? new_module() : index;
}

std::optional<UnitHistory> Shift::any_unit(bool good) {
  std::vector<UnitHistory> units = units_in(truth_.attempts());
  std::erase_if(units,
                [&](const UnitHistory& unit) { return unit.serial().empty() || unit.is_good() != good; });
  if (units.empty()) return std::nullopt;
  return units[dice_.below(count_of(units))];
}

/// The operator mixes modules up freely, but where a number is a promise about a good unit, it is true.
Shift::Task Shift::next_task() {
  Task task{.version = version_};
  task.options.update = version_ > 0 && !dice_.one_in(3);
  const int kind = dice_.below(12);
  task.module = kind < 3 || kind == 8 ? new_module() : any_module();
  if (kind == 8 || kind == 9) {
    const std::optional<UnitHistory> unit = any_unit(dice_.one_in(6));
    task.options.rework = unit.has_value();
    if (unit) task.serial = unit->serial();
    if (unit && !unit->is_scrapped()) put_aside_ = module_of(*unit);
  } else if (kind == 10) {
    task.options.recheck = true;
    const std::optional<UnitHistory> unit = any_unit(true);
    if (unit && dice_.one_in(2) && !modules_[module_of(*unit)].is_in_socket) {
      task.module = module_of(*unit);
      task.serial = unit->serial();
    }
  }
  task.options.overwrite = dice_.one_in(8);
  return task;
}

CableMishaps Shift::roll_mishaps(Bench& bench) {
  CableMishaps cable{.cut_follows_damage = dice_.one_in(3), .cut_is_death = dice_.one_in(3)};
  switch (dice_.below(12)) {
    case 0: cable.damaged_write.left = 0; break;
    case 1:
    case 2:
    case 3: cable.damaged_write.left = dice_.below(12); break;
    case 4: cable.damaged_read.left = dice_.below(50); break;
    case 5: cable.damaged_reply.left = dice_.below(dice_.one_in(2) ? 200 : 9000); break;
    case 6: cable.cut.left = dice_.below(90); break;
    case 7:
      // Only one read, as two that are damaged alike cannot be told from the truth.
      cable.damaged_write.left = dice_.below(8);
      cable.more_damaged_writes = dice_.below(4);
      cable.damaged_read.left = dice_.below(120);
      cable.damaged_reply.left = dice_.below(9000);
      ++tally_["noisy visits"];
      break;
    case 8: cable.damaged_setting.left = 0; break;
    case 9: cable.cut_follows_erase = true; break;
    default: break;
  }
  if (!is_interlude_ && dice_.one_in(4)) cable.interlude.left = dice_.below(70);
  bench.mishaps.is_away = bench.mishaps.is_away && dice_.one_in(3);
  bench.mishaps.outage.left = dice_.one_in(8) ? dice_.below(30) : -1;
  bench.mishaps.death.left = dice_.one_in(20) ? dice_.below(30) : -1;
  return cable;
}

void Shift::start_process(int station) {
  Bench& bench = benches_[station];
  bench.mishaps = {.planted = bench.mishaps.planted};
  bench.process = ++processes_;
  bench.silent_units = 0;
  const LedgerUser user{shares_host_ ? "host" : bench.name, bench.process, [this] { return time(); },
                        [this](int64_t process) { return !dead_processes_.contains(process); }};
  bench.ledger = std::make_unique<Ledger>(std::make_unique<TroubledDatabase>(database_, bench.mishaps, dice_),
                                          IfAbsent::kRefuse, user);
  bench.units.clear();
  bench.claimed_at_start = bench.ledger->claimed();
}

UnitSource& Shift::units_of(int station, int version) {
  Bench& bench = benches_[station];
  const Bundle& bundle = product_.versions[version];
  Diagnostics diagnostics;
  const UnitOptions options{.list = product_.list(station), .rules = bundle.rules};
  const auto [units, is_new] = bench.units.try_emplace(version, bundle.unit_slots, options, diagnostics);
  if (is_new) units->second.exclude(bench.claimed_at_start);
  return units->second;
}

int64_t Shift::last_id() {
  return parse_integer(database_.run("SELECT MAX(id) FROM attempts")[0][0]).value_or(0);
}

/// A failed check is left out, since it may be recorded long after its module has gone.
void Shift::note_rows(int64_t after, const std::string& port, const Task& task) {
  for (const Database::Row& row :
       database_.run("SELECT id, unit FROM attempts WHERE id > $1 AND port = $2 AND serial <> '' AND NOT "
                     "(action = 'check' AND result = 'failed')",
                     {std::to_string(after), port})) {
    module_of_attempt_[std::stoll(row[0])] = task.module;
    modules_[task.module].has_row = true;
    // Otherwise the yield would count two modules as one.
    const int64_t unit = std::stoll(row[1]);
    std::set<int>& members = modules_of_unit_[unit];
    if (members.insert(task.module).second && members.size() > 1 && !task.options.rework) {
      wrong_.push_back(fmt::format("module {} was given another's number without --rework", task.module));
    }
  }
}

void Shift::note_result(Bench& bench, const UnitResult& result, const Task& task) {
  const int module = task.module;
  const Attempt& attempt = result.attempt;
  story_ += fmt::format("  module {}: status {}, '{}', {} {}\n", module, static_cast<int>(result.status),
                        attempt.serial, name_of(attempt.action, kActions), attempt.detail);
  if (result.identity) ++tally_[std::string(name_of(*result.identity, kIdentities))];
  if (result.status == UnitResult::kPass)
    ++tally_[fmt::format("passed {}", name_of(attempt.action, kActions))];
  if (result.status == UnitResult::kPass && attempt.retries > 0) ++tally_["passed after damage"];
  if (result.status == UnitResult::kFail && result.failure == Failure::kLink && attempt.serial.empty()) {
    // One that is only checked again has been counted before.
    bench.silent_units += !task.options.recheck || task.options.update;
    ++tally_["silent"];
    if (!task.serial.empty()) wrong_.push_back("the silence of " + task.serial + " was put down to nobody");
  }
  if (modules_[module].is_copy && result.status != UnitResult::kFail) {
    wrong_.push_back(fmt::format("module {} was not refused, though it has a copied EEPROM", module));
  }
  if (attempt.serial.empty()) return;
  const std::optional<UnitHistory> unit = truth_.find(attempt.serial);
  if (!unit) {
    wrong_.push_back("a result names " + attempt.serial + ", which was never claimed");
  } else if (result.status == UnitResult::kPass || result.status == UnitResult::kAlreadyDone) {
    // The other station may have had a turn since a unit was looked up.
    const auto passed_here = [&](const Attempt& each) {
      return each.passed() && module_of_attempt_.at(each.id) == module;
    };
    if (std::ranges::none_of(unit->attempts, passed_here) ||
        (unit->is_good() && !passed_here(unit->last()))) {
      wrong_.push_back(fmt::format("module {} was told that it is the good {}", module, attempt.serial));
    }
  }
}

std::optional<UnitResult> Shift::visit(int station, Task task) {
  Bench& bench = benches_[station];
  Module& module = modules_[task.module];
  if (task.is_calm) bench.mishaps = {.planted = bench.mishaps.planted};
  CableMishaps cable = task.is_calm ? CableMishaps() : roll_mishaps(bench);
  cable.is_dead = module.is_dead;
  cable.has_stuck_eeprom = module.has_stuck_eeprom;
  tally_["stuck EEPROMs"] += module.has_stuck_eeprom;
  const std::string port = fmt::format("sim:{}{}", bench.name, dice_.below(2));
  const int64_t before = last_id();
  const auto interlude = [&] {
    note_rows(before, port, task);
    is_interlude_ = true;
    take_turn(1 - station);
    is_interlude_ = false;
  };
  task.options.name = bench.name;
  task.options.bundle_hash = std::to_string(task.version);
  task.options.open_link = [&](const PortName&) {
    return std::make_unique<TroubledLink>(*module.simulator, cable, dice_, story_, interlude);
  };
  task.options.checks = {[&](const Attempt&, Session&) {
    if (module.has_dead_panel) throw VerificationError("the panel is dark");
  }};
  story_ += fmt::format("{} on {}: module {}, version {}, named '{}'{}{}{}{}\n", time(), port, task.module,
                        task.version, task.serial, task.options.rework ? " rework" : "",
                        task.options.update ? " update" : "", task.options.recheck ? " recheck" : "",
                        task.options.overwrite ? " overwrite" : "");
  module.is_in_socket = true;
  module.simulator->power_on();
  const bool was_calibrated = module_holds(*module.simulator, module.calibration);
  std::optional<UnitResult> result;
  try {
    const Station real(product_.versions[task.version], *bench.ledger, units_of(station, task.version),
                       task.options);
    result = real.provision(PortName(port), task.serial, [](const std::string&, const Progress&) {});
    note_rows(before, port, task);
    note_result(bench, *result, task);
    check_restoring(*result, task.module, was_calibrated);
  } catch (const Death&) {
    note_rows(before, port, task);
    story_ += "  station " + bench.name + " dies\n";
    ++tally_["deaths"];
    dead_processes_.insert(bench.process);
    start_process(station);
  }
  module.is_in_socket = false;
  module.simulator->violations.clear();
  tally_["outages"] += bench.mishaps.is_away;
  if (dice_.one_in(2)) module.simulator->write_protected = false;
  if (dice_.one_in(4)) module.is_dead = module.has_dead_panel = module.has_stuck_eeprom = false;
  const bool is_cut = !result || (result->attempt.id != 0 && result->failure == Failure::kLink &&
                                  result->status == UnitResult::kFail);
  if (is_cut && !module.is_copy) cut_off_ = task.module;
  return result;
}

void Shift::take_turn(int station) {
  seconds_ += dice_.one_in(15) ? 31 * 60 : 40;
  if (dice_.one_in(25)) scrap_a_unit();
  if (dice_.one_in(8)) bring_a_copy(station);
  if (dice_.one_in(14)) bring_a_broken_unit(station);
  if (cut_off_ && dice_.one_in(2)) {
    put_aside_ = std::exchange(cut_off_, std::nullopt);
    if (dice_.one_in(3)) recalibrate(*put_aside_);
  }
  ++tally_["visits"];
  const Task task = next_task();
  if (const std::optional<UnitResult> result = visit(station, task))
    answer_about_kept_areas(station, task, *result);
}

std::vector<std::string> Shift::run() {
  for (int station = 0; station < 2; ++station) start_process(station);
  for (int turn = 0; turn < kTurns; ++turn) {
    if (turn >= kTurns / 2 && dice_.one_in(3)) version_ = 1;
    take_turn(dice_.below(2));
  }
  for (Bench& bench : benches_) {
    bench.mishaps = {.planted = bench.mishaps.planted};
    bench.ledger->catch_up();
  }
  const std::vector<Attempt> attempts = truth_.attempts();
  std::set<std::string> seen;
  for (const UnitHistory& unit : units_in(attempts)) {
    if (unit.is_good()) check_good_unit(unit, seen);
  }
  check_yield(attempts);
  return wrong_;
}

}  // namespace panelc::shifts
