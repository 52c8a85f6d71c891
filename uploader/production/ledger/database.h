// What SQLite, for one computer, and PostgreSQL, for stations that share a ledger, have in common. The
// ledger's SQL is written to suit both.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/base/files.h"

namespace panelc {

/// Values only ever travel as parameters. Throws InputError.
class Database {
 public:
  using Row = std::vector<std::string>;

  virtual ~Database() = default;

  /// $1, $2 and so on stand for the parameters. NULL comes back as an empty string.
  virtual std::vector<Row> run(const std::string& sql, const Row& parameters = {}) = 0;

  /// Starts a transaction during which no other station writes.
  virtual void begin_exclusive() = 0;
};

enum class IfAbsent { kFail, kCreate };

std::unique_ptr<Database> open_sqlite(const Path& path, IfAbsent if_absent);

/// libpq is loaded here, so that no other verb pays for it.
std::unique_ptr<Database> open_postgres(const std::string& url);

}  // namespace panelc
