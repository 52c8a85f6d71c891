#include "uploader/production/ledger/ledger.h"

#include "core/text/unicode.h"
#include "uploader/production/ledger/sha256.h"
#include "uploader/production/ledger/storage/schema.h"
#include "uploader/upload/keeping/slot_values.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Nobody can ask whether a station on another computer is alive. Longer keeps a dead one's number from
// rework; shorter lets rework take the number from a slow upload, which then fails.
constexpr std::chrono::seconds kLongestAttempt = 30min;

// A failure that took this long was a time-out, which every thread in the queue would sit through in turn.
constexpr Duration kStall = 5s;

int64_t number_in(const std::vector<Database::Row>& rows) {
  return rows.empty() ? 0 : parse_integer(rows[0][0]).value_or(0);
}

/// Of a time as utc_timestamp() writes it.
std::chrono::sys_seconds moment_of(const std::string& time) {
  const auto field = [&](size_t from, size_t size) {
    return static_cast<int>(parse_integer(time.substr(std::min(from, time.size()), size)).value_or(0));
  };
  const std::chrono::sys_days day = std::chrono::year(field(0, 4)) / field(5, 2) / field(8, 2);
  return day + std::chrono::seconds(3600 * field(11, 2) + 60 * field(14, 2) + field(17, 2));
}

/// What the column `folded` may hold for the same value. An integer slot stores -1 as it does 255.
std::set<std::string> folded_spellings(const std::string& name, const std::string& value,
                                       const Uniqueness& uniqueness) {
  const std::string canonical = canonical_value(uniqueness.slots, name, value);
  std::set<std::string> spellings{folded(value), folded(canonical)};
  const std::optional<int64_t> number = parse_integer(canonical);
  for (const UnitSlot& slot : uniqueness.slots) {
    if (!number || *number < 0 || slot.kind != UnitSlot::kInteger || slot.size >= 8) continue;
    if (names_in_pattern(slot.pattern) != std::vector{name}) continue;
    spellings.insert(folded(std::to_string(*number - (int64_t{1} << 8 * slot.size))));
  }
  return spellings;
}

}  // namespace

std::string Uniqueness::digest(const std::string& name, const std::string& value) const {
  return sha256_text(as_bytes(name + '=' + canonical_value(slots, name, value)));
}

void Ledger::transact(const std::function<void()>& work) {
  try {
    database_->begin_exclusive();
    work();
    database_->run("COMMIT");
  } catch (...) {
    // A commit that fails leaves the transaction open too.
    database_->roll_back();
    throw;
  }
}

/// Results that are waiting go in first, so that `work` sees them.
template <typename Work>
auto Ledger::locked(Work work) {
  const int stalls_before = stalls_;
  const std::lock_guard lock(mutex_);
  if (stalls_ != stalls_before) throw Error(Failure::kInput, last_stall_);
  const Duration start = steady_time();
  try {
    for (std::unique_lock queue(unrecorded_mutex_); !unrecorded_.empty();) {
      const Attempt oldest = unrecorded_.front();
      queue.unlock();
      transact([&] { store_result(oldest, true); });
      queue.lock();
      unrecorded_.erase(unrecorded_.begin());
    }
    return work();
  } catch (const Error& error) {
    if (steady_time() - start > kStall) {
      last_stall_ = error.what();
      ++stalls_;
    }
    throw;
  }
}

void Ledger::in_turn(const std::function<void()>& work) {
  const int stalls_before = stalls_;
  const std::lock_guard turn(turn_mutex_);
  if (stalls_ != stalls_before) {
    const std::lock_guard lock(mutex_);
    throw Error(Failure::kInput, last_stall_);
  }
  work();
}

Ledger::Ledger(std::unique_ptr<Database> database, IfAbsent if_absent, LedgerUser user)
    : database_(std::move(database)), user_(std::move(user)), schema_(schema_of(*database_)) {
  if (schema_ == 0 && if_absent != IfAbsent::kCreate) {
    throw InputError(
        "that database holds no ledger; correct the name, or make one with 'panelc ledger --create'");
  }
  // Reading takes no write lock, so that it works on an archived file and holds up no station.
  if (schema_ < kLedgerSchema && if_absent != IfAbsent::kFail) bring_up_to_date();
}

void Ledger::bring_up_to_date() {
  try {
    transact([&] {
      const int found = schema_of(*database_);
      was_created_ = found == 0;
      upgrade_schema(*database_, found);
    });
  } catch (const InputError& error) {
    throw InputError(
        "{}.\nThe ledger's tables have to be {}; their owner can do so with 'panelc ledger --create'.",
        error.what(), schema_ == 0 ? "made" : "brought up to date");
  }
  schema_ = kLedgerSchema;
}

void Ledger::insert(Attempt& attempt, const std::optional<std::string>& kept_copy) {
  attempt.id = number_in(database_->run("SELECT MAX(id) FROM attempts")) + 1;
  if (attempt.unit == 0) attempt.unit = attempt.id;
  if (attempt.time.empty()) attempt.time = user_.time();
  attempt.host = user_.host;
  attempt.process = user_.process;
  insert_attempt(*database_, attempt);
  for (const std::string& slot : attempt.key_slots) {
    database_->run("INSERT INTO key_slots VALUES ($1) ON CONFLICT DO NOTHING", {slot});
  }
  if (kept_copy)
    database_->run("INSERT INTO kept_copies VALUES ($1, $2, 1)", {std::to_string(attempt.id), *kept_copy});
}

/// An old ledger may hold both A1 and a1, so the very same spelling comes first.
std::optional<std::string> Ledger::claimed_spelling(const std::string& serial, const Uniqueness& uniqueness) {
  std::vector<Database::Row> rows;
  if (schema_ < 2) {
    rows = database_->run("SELECT serial FROM claims WHERE LOWER(serial) = LOWER($1)", {serial});
  } else {
    for (const std::string& spelling : folded_spellings(uniqueness.key, serial, uniqueness)) {
      std::ranges::move(
          database_->run("SELECT serial FROM claims WHERE folded = $1 ORDER BY serial", {spelling}),
          std::back_inserter(rows));
    }
  }
  if (std::ranges::count(rows, Database::Row{serial}) > 0) return serial;
  const std::string wanted = canonical_value(uniqueness.slots, uniqueness.key, serial);
  for (const Database::Row& row : rows) {
    if (canonical_value(uniqueness.slots, uniqueness.key, row[0]) == wanted) return row[0];
  }
  return std::nullopt;
}

void Ledger::require_unique(const Attempt& attempt, const Uniqueness& uniqueness) {
  for (const auto& [name, value] : attempt.values) {
    if (name == uniqueness.key || value.empty() || !uniqueness.names.contains(name)) continue;
    const bool is_secret = attempt.secret_digests.contains(name);
    const std::string digest = is_secret ? attempt.secret_digests.at(name) : uniqueness.digest(name, value);
    std::set<std::string> spellings{digest};
    if (!is_secret) spellings.merge(folded_spellings(name, value, uniqueness));
    for (const std::string& spelling : spellings) {
      for (const Database::Row& row :
           database_->run("SELECT serial, value FROM unit_values JOIN attempts ON attempt = id "
                          "WHERE name = $1 AND folded = $2 AND unit <> $3",
                          {name, spelling, std::to_string(attempt.unit)})) {
        if (spelling != digest && uniqueness.digest(name, row[1]) != digest) continue;
        throw DuplicateValue(fmt::format("the {} {}belongs to {}, and must be unique; give this unit another",
                                         name, is_secret ? "" : "'" + value + "' ",
                                         row[0].empty() ? "an earlier unit" : "'" + row[0] + "'"));
      }
    }
  }
}

bool Ledger::claim(Attempt& attempt, const Uniqueness& uniqueness,
                   const std::optional<std::string>& kept_copy) {
  // The caller's attempt gets an id only once that is committed.
  Attempt claimed = attempt;
  const auto try_to_claim = [&] {
    if (!claimed.serial.empty()) {
      if (claimed_spelling(claimed.serial, uniqueness)) return;
      database_->run("INSERT INTO claims VALUES ($1, $2)", {claimed.serial, folded(claimed.serial)});
    }
    require_place(claimed.lot, claimed);
    require_unique(claimed, uniqueness);
    insert(claimed, kept_copy);
  };
  locked([&] { transact(try_to_claim); });
  attempt = std::move(claimed);
  return attempt.id != 0;
}

int64_t Ledger::last_attempt_of(int64_t unit) {
  return number_in(database_->run("SELECT MAX(id) FROM attempts WHERE unit = $1", {std::to_string(unit)}));
}

void Ledger::resume(Attempt& attempt, const UnitHistory& unit, const Uniqueness& uniqueness,
                    const std::optional<std::string>& kept_copy) {
  Attempt next = attempt;
  next.unit = unit.id();
  next.serial = unit.serial();
  const auto follow = [&] {
    const std::vector<Database::Row> newest =
        database_->run("SELECT id, result FROM attempts WHERE unit = $1 ORDER BY id DESC LIMIT 1",
                       {std::to_string(unit.id())});
    if (number_in(newest) != unit.last().id || newest[0][1] != name_of(unit.last().outcome, kOutcomes)) {
      throw InputError("another station has just worked on '{}'; try again", unit.serial());
    }
    if (!unit.is_good()) require_place(unit.first().lot, next);
    require_unique(next, uniqueness);
    insert(next, kept_copy);
  };
  locked([&] { transact(follow); });
  attempt = std::move(next);
}

void Ledger::note_marked(Attempt& attempt) {
  attempt.unmarked = false;
  locked([&] {
    database_->run("UPDATE attempts SET unmarked = 0 WHERE id = $1", {std::to_string(attempt.id)});
  });
}

void Ledger::store_unclaimed_failure(Attempt attempt, bool is_sent_again) {
  const std::vector<Database::Row> same = database_->run(
      "SELECT time, process FROM attempts WHERE station = $1 AND port = $2 ORDER BY id DESC LIMIT 1",
      {attempt.station, attempt.port});
  if (is_sent_again && !same.empty() && same[0] == Database::Row{attempt.time, std::to_string(user_.process)})
    return;
  if (attempt.unit != 0) {
    const UnitHistory unit{select_attempts(*database_, schema_, "unit = $1", {std::to_string(attempt.unit)})};
    // Scrapping is final, and a unit that is being written is in another socket.
    if (unit.is_scrapped() || is_underway(unit.last(), attempt.port)) return;
    attempt = unit.check_by(std::move(attempt));
  }
  insert(attempt, std::nullopt);
}

/// A result that is there already stays: its commit went through, and only the answer was lost.
void Ledger::store_result(Attempt attempt, bool is_sent_again) {
  if (attempt.id == 0) {
    store_unclaimed_failure(std::move(attempt), is_sent_again);
    return;
  }
  database_->run(
      "UPDATE attempts SET result = $1, retries = $2, milliseconds = $3, detail = $4, unmarked = $5, "
      "incomplete = $6 WHERE id = $7 AND result = 'started'",
      {std::string(name_of(attempt.outcome, kOutcomes)), std::to_string(attempt.retries),
       std::to_string(attempt.duration.count() / 1000), attempt.detail, attempt.unmarked ? "1" : "0",
       attempt.incomplete ? "1" : "0", std::to_string(attempt.id)});
}

void Ledger::finish(Attempt attempt) {
  if (attempt.time.empty()) attempt.time = user_.time();
  const auto store = [&] {
    if (attempt.passed() && last_attempt_of(attempt.unit) != attempt.id) {
      throw InputError("'{}' was taken over or scrapped while this module was written; do not ship it",
                       attempt.serial);
    }
    if (attempt.passed()) require_place_is_left(attempt);
    store_result(attempt, false);
  };
  try {
    locked([&] { transact(store); });
  } catch (const Error& error) {
    const std::lock_guard lock(unrecorded_mutex_);
    Attempt& failed = unrecorded_.emplace_back(attempt);
    if (failed.outcome != Outcome::kFailed) failed.fail(error.what());
    throw;
  }
}

int Ledger::catch_up() {
  Diagnostics().attempt({}, [&] { locked([] {}); });
  const std::lock_guard lock(unrecorded_mutex_);
  return count_of(unrecorded_);
}

void Ledger::scrap(const UnitHistory& unit, Attempt attempt) {
  if (unit.is_scrapped()) throw InputError("'{}' was scrapped at {}", unit.serial(), unit.last().time);
  attempt.action = Action::kScrap;
  attempt.outcome = Outcome::kScrapped;
  attempt.lot = unit.last().lot;
  attempt.values = unit.last().values;
  attempt.secret_digests = unit.last().secret_digests;
  attempt.product = unit.last().product;
  resume(attempt, unit);
}

void Ledger::note_refusal(const Attempt& attempt) {
  const auto add = [&] {
    const int64_t id = number_in(database_->run("SELECT MAX(id) FROM refusals")) + 1;
    database_->run("INSERT INTO refusals VALUES ($1, $2, $3, $4, $5, $6)",
                   {std::to_string(id), user_.time(), attempt.lot, attempt.station, attempt.port,
                    printable(attempt.detail)});
  };
  Diagnostics().attempt({}, [&] { locked([&] { transact(add); }); });
}

std::vector<Refusal> Ledger::refusals() {
  if (schema_ < 3) return {};
  const std::vector<Database::Row> rows = locked([&] {
    return database_->run_long("SELECT time, lot, station, port, detail FROM refusals ORDER BY id");
  });
  std::vector<Refusal> all;
  all.reserve(rows.size());
  for (const Database::Row& row : rows) all.push_back({row[0], row[1], row[2], row[3], row[4]});
  return all;
}

std::optional<UnitHistory> Ledger::find(const std::string& serial, const Uniqueness& uniqueness) {
  return locked([&]() -> std::optional<UnitHistory> {
    const std::optional<std::string> spelling = claimed_spelling(serial, uniqueness);
    if (!spelling) return std::nullopt;
    UnitHistory unit{select_attempts(*database_, schema_, "serial = $1", {*spelling})};
    if (unit.attempts.empty()) return std::nullopt;
    return unit;
  });
}

LotCount Ledger::count_others_in_lot(const std::string& lot, const Attempt& attempt) {
  const std::string is_last_in_lot =
      "unit <> $2 AND unit IN (SELECT id FROM attempts WHERE lot = $1) AND NOT EXISTS "
      "(SELECT 1 FROM attempts later WHERE later.unit = attempts.unit AND later.id > attempts.id)";
  const Database::Row parameters{lot, std::to_string(attempt.unit)};
  LotCount count{static_cast<int>(number_in(database_->run(
      "SELECT COUNT(*) FROM attempts WHERE result IN ('verified', 'written, not verified') AND " +
          is_last_in_lot,
      parameters)))};
  for (const Attempt& other :
       select_attempts(*database_, schema_, "result = 'started' AND " + is_last_in_lot, parameters)) {
    if (!is_underway(other, attempt.port)) continue;
    const bool is_ours = other.host == user_.host && other.process == user_.process;
    count.underway_here += is_ours;
    count.underway_elsewhere += !is_ours;
  }
  return count;
}

void Ledger::require_place(const std::string& lot, const Attempt& attempt) {
  if (!quota_ || quota_->lot != lot) return;
  const LotCount count = count_others_in_lot(lot, attempt);
  if (count.good + count.underway_here + count.underway_elsewhere < quota_->units) return;
  throw LotIsFull(fmt::format("lot '{}' has its quota of {}, good or being written; put this unit aside", lot,
                              counted(quota_->units, "unit")));
}

/// A station that is slow, or whose computer has the name of another, is taken for dead and loses its place.
void Ledger::require_place_is_left(const Attempt& attempt) {
  if (!quota_ || attempt.action == Action::kUpdate || attempt.action == Action::kCheck) return;
  const std::string lot =
      database_->run("SELECT lot FROM attempts WHERE id = $1", {std::to_string(attempt.unit)}).at(0).at(0);
  if (quota_->lot != lot || count_others_in_lot(lot, attempt).good < quota_->units) return;
  throw InputError("another station completed lot '{}' while this module was written; put it aside", lot);
}

LotCount Ledger::count_lot(const std::string& lot) {
  return locked([&] { return count_others_in_lot(lot, {}); });
}

bool Ledger::is_underway(const Attempt& attempt, const std::string& port) const {
  if (attempt.outcome != Outcome::kStarted) return false;
  if (attempt.host == user_.host && (attempt.port == port || !user_.is_running(attempt.process)))
    return false;
  return moment_of(user_.time()) - moment_of(attempt.time) < kLongestAttempt;
}

std::vector<KeptCopy> Ledger::select_copies(const std::string& condition, const Database::Row& parameters) {
  std::vector<KeptCopy> copies;
  for (Database::Row& row : database_->run(
           "SELECT attempt, content FROM kept_copies JOIN attempts ON attempt = id WHERE needed = 1 AND " +
               condition,
           parameters)) {
    copies.push_back({select_attempts(*database_, schema_, "id = $1", {row[0]}).at(0), std::move(row[1])});
  }
  return copies;
}

std::vector<KeptCopy> Ledger::kept_copies_of(const UnitHistory& unit) {
  return locked([&] { return select_copies("unit = $1 ORDER BY attempt", {std::to_string(unit.id())}); });
}

// Each costs every later unit a comparison, and a module that has not come back after so many never will.
// What this very run is still writing is in another socket.
std::vector<KeptCopy> Ledger::kept_copies_of_unmarked() {
  return locked([&] {
    return select_copies(
        "unmarked = 1 AND NOT (result = 'started' AND host = $1 AND process = $2) ORDER BY attempt DESC "
        "LIMIT 64",
        {user_.host, std::to_string(user_.process)});
  });
}

// Nothing is ever deleted, so that a station's role needs no such right.
void Ledger::drop_kept_copies(int64_t unit, const std::string& content) {
  locked([&] {
    database_->run(
        "UPDATE kept_copies SET content = '', needed = 0 WHERE content = $1 AND attempt IN (SELECT id FROM "
        "attempts WHERE unit = $2)",
        {content, std::to_string(unit)});
  });
}

std::vector<std::string> Ledger::key_slots() {
  std::vector<std::string> slots;
  for (Database::Row& row :
       locked([&] { return database_->run("SELECT slot FROM key_slots ORDER BY slot"); })) {
    slots.push_back(std::move(row[0]));
  }
  return slots;
}

std::map<std::string, std::string> Ledger::holders(const std::string& name, const Uniqueness& uniqueness) {
  const std::vector<Database::Row> rows = locked([&] {
    return database_->run_long(
        "SELECT serial, value, secret, folded FROM unit_values JOIN attempts ON attempt = id WHERE name = $1",
        {name});
  });
  std::map<std::string, std::string> serials;
  for (const Database::Row& row : rows)
    serials[row[2] == "1" ? row[3] : uniqueness.digest(name, row[1])] = row[0];
  return serials;
}

std::set<std::string> Ledger::claimed() {
  std::set<std::string> serials;
  for (const Database::Row& row : locked([&] { return database_->run_long("SELECT serial FROM claims"); })) {
    serials.insert(row[0]);
  }
  return serials;
}

std::vector<Attempt> Ledger::attempts() {
  return locked([&] { return select_attempts(*database_, schema_, "", {}); });
}

}  // namespace panelc
