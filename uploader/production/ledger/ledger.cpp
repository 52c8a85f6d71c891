#include "uploader/production/ledger/ledger.h"

#include "core/platform/clock.h"

namespace panelc {
namespace {

void create_tables(Database& database) {
  database.run("CREATE TABLE claims (serial TEXT PRIMARY KEY)");
  database.run(
      "CREATE TABLE attempts (id BIGINT PRIMARY KEY, time TEXT NOT NULL, station TEXT NOT NULL, "
      "port TEXT NOT NULL, bundle TEXT NOT NULL, serial TEXT NOT NULL, rework INTEGER NOT NULL, "
      "result TEXT NOT NULL, retries INTEGER NOT NULL, milliseconds BIGINT NOT NULL, detail TEXT NOT NULL)");
  database.run("CREATE INDEX attempts_by_serial ON attempts (serial)");
  database.run(
      "CREATE TABLE unit_values (attempt BIGINT NOT NULL REFERENCES attempts (id), name TEXT NOT NULL, "
      "value TEXT NOT NULL, PRIMARY KEY (attempt, name))");
}

/// Gives a row for each value of each attempt, and one for an attempt that has none.
constexpr const char* kSelectAttempts =
    "SELECT id, time, station, port, bundle, serial, rework, result, retries, milliseconds, detail, name, "
    "value "
    "FROM attempts LEFT JOIN unit_values ON attempt = id";

namespace column {
enum {
  kId,
  kTime,
  kStation,
  kPort,
  kBundle,
  kSerial,
  kRework,
  kResult,
  kRetries,
  kMilliseconds,
  kDetail,
  kName,
  kValue
};
}  // namespace column

int64_t number(const std::string& text) {
  return parse_integer(text).value_or(0);
}

/// Without its values.
Attempt attempt_in(const Database::Row& row) {
  const auto* const outcome = find_named(kOutcomes, row[column::kResult]);
  return {.id = number(row[column::kId]),
          .time = row[column::kTime],
          .station = row[column::kStation],
          .port = row[column::kPort],
          .bundle = row[column::kBundle],
          .serial = row[column::kSerial],
          .rework = number(row[column::kRework]) == 1,
          .outcome = outcome ? outcome->value : Outcome::kFailed,
          .retries = static_cast<int>(number(row[column::kRetries])),
          .duration = std::chrono::milliseconds(number(row[column::kMilliseconds])),
          .detail = row[column::kDetail]};
}

std::unique_ptr<Database> open_database(const std::string& where, IfAbsent if_absent) {
  if (where.starts_with("postgresql://") || where.starts_with("postgres://")) return open_postgres(where);
  return open_sqlite(where, if_absent);
}

}  // namespace

template <typename Work>
void Ledger::in_transaction(Work work) {
  const std::lock_guard lock(mutex_);
  database_->begin_exclusive();
  try {
    work();
    database_->run("COMMIT");
  } catch (...) {
    // A commit that fails leaves the transaction open too.
    Diagnostics().attempt({}, [&] { database_->run("ROLLBACK"); });
    throw;
  }
}

Ledger::Ledger(const std::string& where, IfAbsent if_absent) : database_(open_database(where, if_absent)) {
  // Reading takes no write lock, so that it works on an archived file and holds up no station.
  if (if_absent == IfAbsent::kFail) {
    has_schema();
    return;
  }
  in_transaction([&] {
    database_->run("CREATE TABLE IF NOT EXISTS panelc_ledger (version INTEGER NOT NULL)");
    if (has_schema()) return;
    create_tables(*database_);
    database_->run("INSERT INTO panelc_ledger VALUES ($1)", {std::to_string(kVersion)});
  });
}

bool Ledger::has_schema() {
  const std::vector<Database::Row> versions = database_->run("SELECT version FROM panelc_ledger");
  if (!versions.empty() && number(versions[0][0]) > kVersion) {
    throw InputError("the ledger has schema {}, from a newer panelc; this one knows {}, so upgrade it",
                     versions[0][0], kVersion);
  }
  return !versions.empty();
}

void Ledger::insert(Attempt& attempt) {
  attempt.id = number(database_->run("SELECT MAX(id) FROM attempts")[0][0]) + 1;
  attempt.time = utc_timestamp();
  const std::string id = std::to_string(attempt.id);
  database_->run("INSERT INTO attempts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, 0, 0, '')",
                 {id, attempt.time, attempt.station, attempt.port, attempt.bundle, attempt.serial,
                  attempt.rework ? "1" : "0", std::string(name_of(Outcome::kStarted, kOutcomes))});
  for (const auto& [name, value] : attempt.values) {
    database_->run("INSERT INTO unit_values VALUES ($1, $2, $3)", {id, name, value});
  }
}

bool Ledger::claim(Attempt& attempt) {
  bool is_ours = true;
  in_transaction([&] {
    if (!attempt.serial.empty()) {
      const std::vector<Database::Row> inserted = database_->run(
          "INSERT INTO claims VALUES ($1) ON CONFLICT DO NOTHING RETURNING serial", {attempt.serial});
      is_ours = !inserted.empty();
    }
    if (is_ours) insert(attempt);
  });
  return is_ours;
}

void Ledger::claim_rework(Attempt& attempt) {
  in_transaction([&] {
    const std::vector<Attempt> earlier = select("WHERE serial = $1", {attempt.serial});
    if (earlier.empty()) {
      throw InputError("'{}' is not in the ledger, so there is nothing to rework; check the number",
                       attempt.serial);
    }
    if (std::ranges::any_of(earlier, &Attempt::passed)) {
      throw InputError(
          "'{}' has passed, and reworking it could give two units one number; to update that unit, use "
          "'panelc upload --set'",
          attempt.serial);
    }
    attempt.values = earlier.back().values;
    attempt.rework = true;
    insert(attempt);
  });
}

void Ledger::finish(const Attempt& attempt) {
  in_transaction([&] {
    database_->run(
        "UPDATE attempts SET result = $1, retries = $2, milliseconds = $3, detail = $4 WHERE id = $5",
        {std::string(name_of(attempt.outcome, kOutcomes)), std::to_string(attempt.retries),
         std::to_string(attempt.duration.count() / 1000), attempt.detail, std::to_string(attempt.id)});
  });
}

std::set<std::string> Ledger::claimed() {
  const std::lock_guard lock(mutex_);
  std::set<std::string> serials;
  for (const Database::Row& row : database_->run("SELECT serial FROM claims")) serials.insert(row[0]);
  return serials;
}

bool Ledger::has_passed(const std::string& serial) {
  const std::lock_guard lock(mutex_);
  return !serial.empty() && std::ranges::any_of(select("WHERE serial = $1", {serial}), &Attempt::passed);
}

std::vector<Attempt> Ledger::attempts() {
  const std::lock_guard lock(mutex_);
  return select("", {});
}

std::vector<Attempt> Ledger::select(const std::string& condition, const Database::Row& parameters) {
  std::vector<Attempt> attempts;
  const std::string sql = fmt::format("{} {} ORDER BY id", kSelectAttempts, condition);
  for (const Database::Row& row : database_->run(sql, parameters)) {
    if (attempts.empty() || attempts.back().id != number(row[column::kId])) {
      attempts.push_back(attempt_in(row));
    }
    if (!row[column::kName].empty()) attempts.back().values[row[column::kName]] = row[column::kValue];
  }
  return attempts;
}

}  // namespace panelc
