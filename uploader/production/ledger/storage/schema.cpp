#include "uploader/production/ledger/storage/schema.h"

namespace panelc {
namespace {

/// A column that schema 2 adds to `attempts`, and what it is in a row of schema 1.
struct AddedColumn {
  std::string_view name;
  bool is_number = false;
  std::string_view old_value;  ///< SQL. Empty for 0 or no text.

  std::string_view nothing() const { return is_number ? "0" : "''"; }
};

constexpr AddedColumn kAddedColumns[] = {
    {"unit", true,
     "CASE WHEN serial = '' THEN id ELSE (SELECT MIN(id) FROM attempts AS same WHERE same.serial = "
     "attempts.serial) END"},
    {"action", false, "CASE WHEN rework = 1 THEN 'rework' ELSE 'provision' END"},
    {"lot"},
    {"product"},
    {"contents"},
    {"key_slot"},
    {"host"},
    {"process", true},
    {"unmarked", true},
    {"incomplete", true}};

void create_schema_1(Database& database) {
  database.run("CREATE TABLE IF NOT EXISTS panelc_ledger (version INTEGER NOT NULL)");
  database.run("INSERT INTO panelc_ledger VALUES (1)");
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

void add_folded_columns(Database& database) {
  database.run("ALTER TABLE claims ADD COLUMN folded TEXT NOT NULL DEFAULT ''");
  database.run("ALTER TABLE unit_values ADD COLUMN folded TEXT NOT NULL DEFAULT ''");
  database.run("ALTER TABLE unit_values ADD COLUMN secret INTEGER NOT NULL DEFAULT 0");
  for (const Database::Row& row : database.run_long("SELECT serial FROM claims")) {
    database.run("UPDATE claims SET folded = $1 WHERE serial = $2", {folded(row[0]), row[0]});
  }
  for (const Database::Row& row : database.run_long("SELECT attempt, name, value FROM unit_values")) {
    database.run("UPDATE unit_values SET folded = $1 WHERE attempt = $2 AND name = $3",
                 {folded(row[2]), row[0], row[1]});
  }
  database.run_long("CREATE INDEX claims_by_folded ON claims (folded)");
  database.run_long("CREATE INDEX unit_values_by_folded ON unit_values (name, folded)");
}

void upgrade_to_schema_2(Database& database) {
  for (const AddedColumn& column : kAddedColumns) {
    database.run(fmt::format("ALTER TABLE attempts ADD COLUMN {} {} NOT NULL DEFAULT {}", column.name,
                             column.is_number ? "BIGINT" : "TEXT", column.nothing()));
    if (column.old_value.empty()) continue;
    database.run_long(fmt::format("UPDATE attempts SET {} = {}", column.name, column.old_value));
  }
  // An older panelc that is still running must stop, as it would add rows that no search finds.
  database.require_column("attempts", "unit");
  add_folded_columns(database);
  database.run_long("CREATE INDEX attempts_by_unit ON attempts (unit)");
  database.run_long("CREATE INDEX attempts_by_port ON attempts (station, port, id)");
  database.run("CREATE TABLE key_slots (slot TEXT PRIMARY KEY)");
  database.run(
      "CREATE TABLE kept_copies (attempt BIGINT PRIMARY KEY REFERENCES attempts (id), content TEXT NOT NULL, "
      "needed INTEGER NOT NULL)");
  database.run("CREATE INDEX needed_kept_copies ON kept_copies (attempt) WHERE needed = 1");
  database.run("UPDATE panelc_ledger SET version = 2");
}

void upgrade_to_schema_3(Database& database) {
  database.run(
      "CREATE TABLE refusals (id BIGINT PRIMARY KEY, time TEXT NOT NULL, lot TEXT NOT NULL, "
      "station TEXT NOT NULL, port TEXT NOT NULL, detail TEXT NOT NULL)");
  database.run("UPDATE panelc_ledger SET version = 3");
}

/// Gives a row for each value of each attempt, and one for an attempt that has none.
std::string selection_for(int schema) {
  std::string sql = "SELECT id, time, station, port, bundle, serial, result, retries, milliseconds, detail";
  for (const AddedColumn& column : kAddedColumns) {
    sql += ", ";
    if (schema >= 2) {
      sql += column.name;
    } else {
      sql += column.old_value.empty() ? column.nothing() : column.old_value;
    }
  }
  sql += schema >= 2 ? ", name, value, secret, folded" : ", name, value, 0, ''";
  return sql + " FROM attempts LEFT JOIN unit_values ON attempt = id";
}

/// Takes a row's columns in the order of selection_for().
class ColumnReader {
 public:
  explicit ColumnReader(Database::Row& row) : next_(row.begin()) {}

  std::string text() { return std::move(*next_++); }
  int64_t number() { return parse_integer(text()).value_or(0); }

  template <typename T, size_t N>
  T word(const Named<T> (&table)[N], T otherwise) {
    const Named<T>* const found = find_named(table, text());
    return found ? found->value : otherwise;
  }

 private:
  Database::Row::iterator next_;
};

/// Without its values.
Attempt read_attempt(ColumnReader& columns) {
  Attempt attempt;
  attempt.id = columns.number();
  attempt.time = columns.text();
  attempt.station = columns.text();
  attempt.port = columns.text();
  attempt.bundle = columns.text();
  attempt.serial = columns.text();
  attempt.outcome = columns.word(kOutcomes, Outcome::kFailed);
  attempt.retries = static_cast<int>(columns.number());
  attempt.duration = std::chrono::milliseconds(columns.number());
  attempt.detail = columns.text();
  attempt.unit = columns.number();
  attempt.action = columns.word(kActions, Action::kProvision);
  attempt.lot = columns.text();
  attempt.product = columns.text();
  attempt.contents = columns.text();
  const std::string key_slots = columns.text();
  for (const std::string_view slot : split(key_slots, '\n')) {
    if (!slot.empty()) attempt.key_slots.emplace_back(slot);
  }
  attempt.host = columns.text();
  attempt.process = columns.number();
  attempt.unmarked = columns.number() != 0;
  attempt.incomplete = columns.number() != 0;
  return attempt;
}

void read_value(ColumnReader& columns, Attempt& attempt) {
  const std::string name = columns.text();
  if (name.empty()) return;
  attempt.values[name] = columns.text();
  if (columns.number() != 0) attempt.secret_digests[name] = columns.text();
}

}  // namespace

int schema_of(Database& database) {
  if (!database.has_table("panelc_ledger")) return 0;
  const std::vector<Database::Row> versions = database.run("SELECT version FROM panelc_ledger");
  const int64_t schema = versions.empty() ? 0 : parse_integer(versions[0][0]).value_or(0);
  if (schema > kLedgerSchema) {
    throw InputError("the ledger has schema {}, from a newer panelc; this one knows {}, so upgrade it",
                     schema, kLedgerSchema);
  }
  return static_cast<int>(std::max<int64_t>(schema, 0));
}

void upgrade_schema(Database& database, int from) {
  if (from < 1) create_schema_1(database);
  if (from < 2) upgrade_to_schema_2(database);
  if (from < 3) upgrade_to_schema_3(database);
}

std::string folded(std::string_view value) {
  std::string text = to_lower(trim(value));
  std::erase_if(text, [](char c) { return c == ':' || c == '-' || c == '.' || c == ' '; });
  if (const std::optional<int64_t> number = parse_integer(text)) return std::to_string(*number);
  return text.erase(0, text.find_first_not_of('0'));
}

void insert_attempt(Database& database, const Attempt& attempt) {
  const std::string id = std::to_string(attempt.id);
  const auto flag = [](bool is_set) { return is_set ? "1" : "0"; };
  database.run(
      "INSERT INTO attempts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, "
      "$17, "
      "$18, $19, $20, $21)",
      {id,
       attempt.time,
       attempt.station,
       attempt.port,
       attempt.bundle,
       attempt.serial,
       flag(attempt.is_rework()),
       std::string(name_of(attempt.outcome, kOutcomes)),
       std::to_string(attempt.retries),
       std::to_string(attempt.duration.count() / 1000),
       attempt.detail,
       std::to_string(attempt.unit),
       std::string(name_of(attempt.action, kActions)),
       attempt.lot,
       attempt.product,
       attempt.contents,
       join(attempt.key_slots, "\n"),
       attempt.host,
       std::to_string(attempt.process),
       flag(attempt.unmarked),
       flag(attempt.incomplete)});
  for (const auto& [name, value] : attempt.values) {
    const bool is_secret = attempt.secret_digests.contains(name);
    database.run(
        "INSERT INTO unit_values VALUES ($1, $2, $3, $4, $5)",
        {id, name, value, is_secret ? attempt.secret_digests.at(name) : folded(value), flag(is_secret)});
  }
}

std::vector<Attempt> select_attempts(Database& database, int schema, const std::string& condition,
                                     const Database::Row& parameters) {
  const std::string select = selection_for(schema);
  std::vector<Database::Row> rows =
      condition.empty() ? database.run_long(select + " ORDER BY id")
                        : database.run(select + " WHERE " + condition + " ORDER BY id", parameters);
  std::vector<Attempt> attempts;
  for (Database::Row& row : rows) {
    ColumnReader columns(row);
    Attempt attempt = read_attempt(columns);
    if (attempts.empty() || attempts.back().id != attempt.id) attempts.push_back(std::move(attempt));
    read_value(columns, attempts.back());
  }
  return attempts;
}

}  // namespace panelc
