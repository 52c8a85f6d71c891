#include "uploader/production/ledger.h"

#include <ctime>

#include "core/text/csv.h"

namespace panelc {
namespace {

constexpr const char* kTables[] = {"CREATE TABLE claims (serial TEXT PRIMARY KEY)",
                                   "CREATE TABLE attempts (id BIGINT PRIMARY KEY, time TEXT NOT NULL, "
                                   "station TEXT NOT NULL, port TEXT NOT NULL, "
                                   "bundle TEXT NOT NULL, serial TEXT NOT NULL, rework INTEGER NOT NULL, "
                                   "result TEXT NOT NULL, retries INTEGER NOT NULL, "
                                   "milliseconds BIGINT NOT NULL, detail TEXT NOT NULL)",
                                   "CREATE INDEX attempts_by_serial ON attempts (serial)",
                                   "CREATE TABLE unit_values (attempt BIGINT NOT NULL REFERENCES attempts "
                                   "(id), name TEXT NOT NULL, value TEXT NOT NULL, "
                                   "PRIMARY KEY (attempt, name))"};

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  char text[32];
  return {text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts))};
}

int64_t number(const std::string& text) {
  return parse_integer(text).value_or(0);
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

Ledger::Ledger(const std::string& where, bool create)
    : database_(where.starts_with("postgresql://") || where.starts_with("postgres://")
                    ? open_postgres(where)
                    : open_sqlite(where, create)) {
  // Reading takes no write lock, so that it works on an archived file and holds up no station.
  if (!create) {
    has_schema();
    return;
  }
  in_transaction([&] {
    database_->run("CREATE TABLE IF NOT EXISTS panelc_ledger (version INTEGER NOT NULL)");
    if (has_schema()) return;
    for (const char* const table : kTables) database_->run(table);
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
  attempt.time = utc_now();
  const std::string id = std::to_string(attempt.id);
  database_->run("INSERT INTO attempts VALUES ($1, $2, $3, $4, $5, $6, $7, 'started', 0, 0, '')",
                 {id, attempt.time, attempt.station, attempt.port, attempt.bundle, attempt.serial,
                  attempt.rework ? "1" : "0"});
  for (const auto& [name, value] : attempt.values)
    database_->run("INSERT INTO unit_values VALUES ($1, $2, $3)", {id, name, value});
}

bool Ledger::claim(Attempt& attempt) {
  bool is_ours = true;
  in_transaction([&] {
    is_ours =
        attempt.serial.empty() ||
        !database_
             ->run("INSERT INTO claims VALUES ($1) ON CONFLICT DO NOTHING RETURNING serial", {attempt.serial})
             .empty();
    if (is_ours) insert(attempt);
  });
  return is_ours;
}

void Ledger::claim_rework(Attempt& attempt) {
  in_transaction([&] {
    const std::vector<Attempt> earlier = select("WHERE serial = $1", {attempt.serial});
    if (earlier.empty())
      throw InputError("'{}' is not in the ledger, so there is nothing to rework; check the number",
                       attempt.serial);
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
  for (const Database::Row& row : database_->run("SELECT id, time, station, port, bundle, serial, rework, "
                                                 "result, retries, milliseconds, detail, name, value "
                                                 "FROM attempts LEFT JOIN unit_values ON attempt = id " +
                                                     condition + " ORDER BY id",
                                                 parameters)) {
    if (attempts.empty() || attempts.back().id != number(row[0])) {
      const auto* const outcome = find_named(kOutcomes, row[7]);
      attempts.push_back({number(row[0]),
                          row[1],
                          row[2],
                          row[3],
                          row[4],
                          row[5],
                          {},
                          row[6] == "1",
                          outcome ? outcome->value : Outcome::kFailed,
                          static_cast<int>(number(row[8])),
                          std::chrono::milliseconds(number(row[9])),
                          row[10]});
    }
    if (!row[11].empty()) attempts.back().values[row[11]] = row[12];
  }
  return attempts;
}

std::string to_csv(const std::vector<Attempt>& attempts) {
  std::set<std::string> names;
  for (const Attempt& attempt : attempts) {
    for (const auto& entry : attempt.values) names.insert(entry.first);
  }
  std::vector<std::string> header{"id",     "time",   "station", "port",    "bundle", "serial",
                                  "rework", "result", "retries", "seconds", "detail"};
  for (const std::string& name : names) header.push_back("value_" + name);
  // The byte-order mark makes spreadsheets read it as UTF-8.
  std::string text = "\xEF\xBB\xBF" + csv_line(header);
  for (const Attempt& a : attempts) {
    std::vector<std::string> row{std::to_string(a.id),
                                 a.time,
                                 a.station,
                                 a.port,
                                 a.bundle,
                                 a.serial,
                                 a.rework ? "yes" : "no",
                                 std::string(name_of(a.outcome, kOutcomes)),
                                 std::to_string(a.retries),
                                 fmt::format("{:.3f}", static_cast<double>(a.duration.count()) / 1e6),
                                 a.detail};
    for (const std::string& name : names) row.push_back(a.values.contains(name) ? a.values.at(name) : "");
    text += csv_line(row);
  }
  return text;
}

LineFigures line_figures(const std::vector<Attempt>& attempts) {
  LineFigures figures;
  std::vector<Duration> cycles;
  for (const Attempt& attempt : attempts) {
    figures.units += !attempt.rework;
    figures.passed += attempt.passed();
    figures.passed_first_time += attempt.passed() && !attempt.rework;
    figures.unverified += attempt.outcome == Outcome::kWritten;
    figures.unfinished += attempt.outcome == Outcome::kStarted;
    if (attempt.passed()) cycles.push_back(attempt.duration);
  }
  std::ranges::sort(cycles);
  if (cycles.empty()) return figures;
  figures.median_cycle = cycles[cycles.size() / 2];
  figures.longest_cycle = cycles.back();
  return figures;
}

}  // namespace panelc
