// What SQLite, for one computer, and PostgreSQL, for stations that share a ledger, have in common. The
// ledger's SQL is written to suit both.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/base/files.h"

namespace panelc {

/// Values only ever travel as parameters. Throws InputError, within a bounded time; a later call tries
/// afresh.
class Database {
 public:
  using Row = std::vector<std::string>;

  virtual ~Database() = default;

  /// $1, $2 and so on stand for the parameters. NULL comes back as an empty string.
  virtual std::vector<Row> run(const std::string& sql, const Row& parameters = {}) = 0;

  /// For a statement that goes through the whole ledger, and is given more time.
  virtual std::vector<Row> run_long(const std::string& sql, const Row& parameters = {}) {
    return run(sql, parameters);
  }

  /// Starts a transaction during which no other station writes.
  virtual void begin_exclusive() = 0;

  /// Takes back whatever is open. Never throws.
  virtual void roll_back() = 0;

  virtual bool has_table(const std::string& name) = 0;

  /// Makes a column refuse an INSERT that leaves it out, where a database would accept one.
  virtual void require_column(const std::string& /*table*/, const std::string& /*column*/) {}

  /// If it is set, it is called in the waiting thread once another program's lock has held up a statement for
  /// long enough to be noticed.
  std::function<void()> on_long_wait;
};

/// What is to be done with a ledger, and if there is none.
enum class IfAbsent {
  kFail,  ///< It is only read, so one of an older schema stays as it is.
  kCreate,
  kRefuse,  ///< It is written, and must exist.
};

/// Whether `where` is meant for PostgreSQL: a URL, or words such as "dbname=line user=bob". Throws InputError
/// for any other URL. Such a text may hold a password, so it is never to be shown.
bool names_server(const std::string& where);

std::unique_ptr<Database> open_database(const std::string& where, IfAbsent if_absent);

std::unique_ptr<Database> open_sqlite(const Path& path, IfAbsent if_absent);
std::unique_ptr<Database> open_sqlite_in_memory();

/// libpq is loaded here, so that no other verb pays for it.
std::unique_ptr<Database> open_postgres(const std::string& url);

}  // namespace panelc
