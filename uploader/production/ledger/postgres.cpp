#include <libpq-fe.h>

#include "core/base/diagnostics.h"
#include "core/platform/shared_library.h"
#include "core/text/strings.h"
#include "uploader/production/ledger/database.h"

namespace panelc {
namespace {

struct Libpq {
  SharedLibrary library{"pq", 5, "a PostgreSQL ledger needs libpq; install libpq5"};

  PANELC_LOADED(library, PQconnectdbParams);
  PANELC_LOADED(library, PQstatus);
  PANELC_LOADED(library, PQerrorMessage);
  PANELC_LOADED(library, PQfinish);
  PANELC_LOADED(library, PQexecParams);
  PANELC_LOADED(library, PQresultStatus);
  PANELC_LOADED(library, PQntuples);
  PANELC_LOADED(library, PQnfields);
  PANELC_LOADED(library, PQgetvalue);
  PANELC_LOADED(library, PQclear);
};

class Postgres : public Database {
 public:
  explicit Postgres(const std::string& url) {
    // The URL comes last, so that it can override the time limits.
    const char* const keys[] = {"connect_timeout", "tcp_user_timeout", "client_encoding", "dbname", nullptr};
    const char* const values[] = {"10", "30000", "UTF8", url.c_str(), nullptr};
    connection_.reset(pq_.PQconnectdbParams(keys, values, 1));
    if (pq_.PQstatus(connection_.get()) != CONNECTION_OK) fail();
    for (const char* const setting :
         {"client_min_messages = error", "synchronous_commit = on", "statement_timeout = '30s'",
          "idle_in_transaction_session_timeout = '20s'"}) {
      run(std::string("SET ") + setting);
    }
  }

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    std::vector<const char*> texts;
    for (const std::string& parameter : parameters) texts.push_back(parameter.c_str());
    const std::unique_ptr<PGresult, decltype(&PQclear)> result(
        pq_.PQexecParams(connection_.get(), sql.c_str(), count_of(texts), nullptr, texts.data(), nullptr,
                         nullptr, 0),
        pq_.PQclear);
    const ExecStatusType status = pq_.PQresultStatus(result.get());
    if (status != PGRES_COMMAND_OK && status != PGRES_TUPLES_OK) fail();
    std::vector<Row> rows(pq_.PQntuples(result.get()));
    for (int row = 0; row < count_of(rows); ++row) {
      for (int column = 0; column < pq_.PQnfields(result.get()); ++column) {
        rows[row].emplace_back(pq_.PQgetvalue(result.get(), row, column));
      }
    }
    return rows;
  }

  void begin_exclusive() override {
    run("BEGIN");
    // The number spells "panelc".
    run("SELECT pg_advisory_xact_lock(123563366116451)");
  }

 private:
  /// The URL is not quoted, since it may hold a password.
  [[noreturn]] void fail() const {
    throw InputError("cannot use the PostgreSQL ledger ({}); check the server and the URL",
                     split(pq_.PQerrorMessage(connection_.get()), '\n')[0]);
  }

  Libpq pq_;
  std::unique_ptr<PGconn, decltype(&PQfinish)> connection_{nullptr, pq_.PQfinish};
};

}  // namespace

std::unique_ptr<Database> open_postgres(const std::string& url) {
  return std::make_unique<Postgres>(url);
}

}  // namespace panelc
