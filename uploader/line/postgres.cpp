#include "core/shared_library.h"
#include "core/strings.h"
#include "uploader/line/database.h"

namespace panelc {
namespace {

struct Libpq {
  SharedLibrary library{"libpq.so.5", "a PostgreSQL ledger needs libpq; install libpq5"};

  Symbol<void*(const char* const*, const char* const*, int)> connect{library, "PQconnectdbParams"};
  Symbol<int(const void*)> status{library, "PQstatus"};
  Symbol<char*(const void*)> message{library, "PQerrorMessage"};
  Symbol<void(void*)> finish{library, "PQfinish"};
  Symbol<void*(void*, const char*, int, const void*, const char* const*, const int*, const int*, int)>
      execute{library, "PQexecParams"};
  Symbol<int(const void*)> result_status{library, "PQresultStatus"};
  Symbol<int(const void*)> row_count{library, "PQntuples"};
  Symbol<int(const void*)> column_count{library, "PQnfields"};
  Symbol<char*(const void*, int, int)> value{library, "PQgetvalue"};
  Symbol<void(void*)> clear{library, "PQclear"};
};

constexpr int kConnectionOk = 0;
constexpr int kCommandOk = 1;
constexpr int kTuplesOk = 2;

class Postgres : public Database {
 public:
  explicit Postgres(const std::string& url) {
    // The URL comes last, so that it can override the time limits.
    const char* const keys[] = {"connect_timeout", "tcp_user_timeout", "client_encoding", "dbname", nullptr};
    const char* const values[] = {"10", "30000", "UTF8", url.c_str(), nullptr};
    connection_.reset(pq_.connect(keys, values, 1));
    if (pq_.status(connection_.get()) != kConnectionOk) fail();
    for (const char* const setting :
         {"client_min_messages = error", "synchronous_commit = on", "statement_timeout = '30s'",
          "idle_in_transaction_session_timeout = '20s'"}) {
      run(std::string("SET ") + setting);
    }
  }

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    std::vector<const char*> texts;
    for (const std::string& parameter : parameters) texts.push_back(parameter.c_str());
    const Owned result(pq_.execute(connection_.get(), sql.c_str(), count_of(texts), nullptr, texts.data(),
                                   nullptr, nullptr, 0),
                       pq_.clear);
    const int status = pq_.result_status(result.get());
    if (status != kCommandOk && status != kTuplesOk) fail();
    std::vector<Row> rows(pq_.row_count(result.get()));
    for (int row = 0; row < count_of(rows); ++row) {
      for (int column = 0; column < pq_.column_count(result.get()); ++column)
        rows[row].emplace_back(pq_.value(result.get(), row, column));
    }
    return rows;
  }

  void begin_exclusive() override {
    run("BEGIN");
    // The number spells "panelc".
    run("SELECT pg_advisory_xact_lock(123563366116451)");
  }

 private:
  using Owned = std::unique_ptr<void, void (*)(void*)>;

  /// The URL is not quoted, since it may hold a password.
  [[noreturn]] void fail() const {
    throw InputError("cannot use the PostgreSQL ledger ({}); check the server and the URL",
                     split(pq_.message(connection_.get()), '\n')[0]);
  }

  Libpq pq_;
  Owned connection_{nullptr, pq_.finish};
};

}  // namespace

std::unique_ptr<Database> open_postgres(const std::string& url) {
  return std::make_unique<Postgres>(url);
}

}  // namespace panelc
