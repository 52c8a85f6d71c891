// A ledger on a server, which may restart or freeze in the middle of a shift.
//
// libpq's plain calls wait for ever on a server that is frozen, since its computer still acknowledges every
// packet. So statements are sent without blocking, and a connection that stays silent is dropped. The next
// statement connects again.
#include <libpq-fe.h>

#include "core/base/diagnostics.h"
#include "core/platform/clock.h"
#include "core/platform/shared_library.h"
#include "core/text/strings.h"
#include "uploader/production/ledger/storage/database.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Longer bears with a busier server; shorter tells the operator sooner. A station that dies within a
// transaction is thrown out in half this time, so that those which wait behind it do not give up.
constexpr std::chrono::seconds kServerPatience = 10s;
constexpr std::chrono::seconds kLongServerPatience = 120s;

struct Libpq {
  SharedLibrary library{"pq", 5, "a PostgreSQL ledger needs libpq; install libpq5"};

  PANELC_LOADED(library, PQconninfoParse);
  PANELC_LOADED(library, PQconninfoFree);
  PANELC_LOADED(library, PQconnectdbParams);
  PANELC_LOADED(library, PQstatus);
  PANELC_LOADED(library, PQerrorMessage);
  PANELC_LOADED(library, PQfinish);
  PANELC_LOADED(library, PQsetnonblocking);
  PANELC_LOADED(library, PQsetNoticeProcessor);
  PANELC_LOADED(library, PQsendQueryParams);
  PANELC_LOADED(library, PQflush);
  PANELC_LOADED(library, PQconsumeInput);
  PANELC_LOADED(library, PQisBusy);
  PANELC_LOADED(library, PQgetResult);
  PANELC_LOADED(library, PQtransactionStatus);
  PANELC_LOADED(library, PQresultStatus);
  PANELC_LOADED(library, PQntuples);
  PANELC_LOADED(library, PQnfields);
  PANELC_LOADED(library, PQgetvalue);
  PANELC_LOADED(library, PQclear);
};

/// From the first quotation mark to the last. libpq quotes what it took for the host, the port or the
/// database, and where a password holds '@', '/' or a space, that is a part of the password.
std::string without_quotations(std::string message) {
  const size_t first = message.find('"');
  if (first == std::string::npos) return message;
  const size_t last = message.rfind('"');
  return message.replace(first, last == first ? std::string::npos : last + 1 - first, "...");
}

bool may_hold_password(const std::string& url) {
  if (to_lower(url).find("pass") != std::string::npos) return true;
  const size_t scheme = url.find("://");
  return scheme != std::string::npos && url.find(':', scheme + 1) < url.rfind('@');
}

class Postgres : public Database {
 public:
  explicit Postgres(std::string url) : url_(std::move(url)) {
    PQconninfoOption* const options = pq_.PQconninfoParse(url_.c_str(), nullptr);
    if (!options) {
      throw InputError(
          "the PostgreSQL ledger's URL is malformed; write postgresql://USER@HOST/DATABASE, with %-escapes "
          "for any sign in a password");
    }
    pq_.PQconninfoFree(options);
    connect();
  }

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    return run_within(kServerPatience, sql, parameters);
  }

  std::vector<Row> run_long(const std::string& sql, const Row& parameters = {}) override {
    return run_within(kLongServerPatience, sql, parameters);
  }

  void begin_exclusive() override {
    // At a stricter level the snapshot would be taken before the lock, and miss the last holder's rows.
    run("BEGIN ISOLATION LEVEL READ COMMITTED");
    // The number spells "panelc".
    run("SELECT pg_advisory_xact_lock(123563366116451)");
  }

  void roll_back() override {
    if (connection_) Diagnostics().attempt({}, [&] { execute(kServerPatience, "ROLLBACK", {}); });
  }

  bool has_table(const std::string& name) override {
    // Unlike to_regclass(), this also sees a table that was made while we waited for the lock.
    return !run("SELECT 1 FROM pg_class WHERE relname = $1 AND pg_table_is_visible(oid)", {name}).empty();
  }

  void require_column(const std::string& table, const std::string& column) override {
    run(fmt::format("ALTER TABLE {} ALTER COLUMN {} DROP DEFAULT", table, column));
  }

 private:
  using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;

  void connect() {
    // The URL comes last, so that it can override the time limits.
    const char* const keys[] = {"connect_timeout", "tcp_user_timeout", "client_encoding", "dbname", nullptr};
    const char* const values[] = {"10", "30000", "UTF8", url_.c_str(), nullptr};
    connection_.reset(pq_.PQconnectdbParams(keys, values, 1));
    if (pq_.PQstatus(connection_.get()) != CONNECTION_OK) fail_to_connect();
    pq_.PQsetnonblocking(connection_.get(), 1);
    pq_.PQsetNoticeProcessor(
        connection_.get(), [](void*, const char*) {}, nullptr);
    execute(kServerPatience,
            "SELECT set_config('synchronous_commit', 'on', false), "
            "set_config('default_transaction_isolation', 'read committed', false), "
            "set_config('idle_in_transaction_session_timeout', '5s', false)",
            {});
  }

  /// A connection that broke while it was idle, as at a restart, has lost nothing.
  std::vector<Row> run_within(std::chrono::seconds patience, const std::string& sql, const Row& parameters) {
    if (connection_) {
      const bool was_idle = pq_.PQtransactionStatus(connection_.get()) == PQTRANS_IDLE;
      try {
        return execute(patience, sql, parameters);
      } catch (const InputError&) {
        if (connection_ || !was_idle || has_timed_out_) throw;
      }
    }
    connect();
    return execute(patience, sql, parameters);
  }

  std::vector<Row> execute(std::chrono::seconds patience, const std::string& sql, const Row& parameters) {
    has_timed_out_ = false;
    std::vector<const char*> texts;
    for (const std::string& parameter : parameters) texts.push_back(parameter.c_str());
    if (!pq_.PQsendQueryParams(connection_.get(), sql.c_str(), count_of(texts), nullptr, texts.data(),
                               nullptr, nullptr, 0)) {
      fail();
    }
    const std::chrono::microseconds deadline = steady_time() + patience;
    const Result result = next_result(deadline);
    while (next_result(deadline)) continue;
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

  /// Null after the last. The pauses grow, so that a quick answer is seen soon and a slow one costs little.
  Result next_result(std::chrono::microseconds deadline) {
    for (std::chrono::microseconds pause = 50us; pq_.PQisBusy(connection_.get());) {
      if (steady_time() > deadline) {
        has_timed_out_ = true;
        connection_.reset();
        throw InputError("cannot use the PostgreSQL ledger (the server does not answer); check the server");
      }
      sleep_for(pause);
      if (pause < 1ms) pause *= 2;
      if (pq_.PQflush(connection_.get()) < 0 || !pq_.PQconsumeInput(connection_.get())) fail();
    }
    return {pq_.PQgetResult(connection_.get()), pq_.PQclear};
  }

  std::string last_message() const {
    return std::string(split(pq_.PQerrorMessage(connection_.get()), '\n')[0]);
  }

  [[noreturn]] void fail_to_connect() {
    const std::string message = may_hold_password(url_) ? without_quotations(last_message()) : last_message();
    connection_.reset();
    throw InputError("cannot use the PostgreSQL ledger ({}); check the server and the URL", message);
  }

  [[noreturn]] void fail() {
    const std::string message = last_message();
    const PGTransactionStatusType status = pq_.PQtransactionStatus(connection_.get());
    if (status == PQTRANS_UNKNOWN || status == PQTRANS_ACTIVE) connection_.reset();
    throw InputError("cannot use the PostgreSQL ledger ({}); check the server and the role's rights",
                     message);
  }

  Libpq pq_;
  std::string url_;
  std::unique_ptr<PGconn, decltype(&PQfinish)> connection_{nullptr, pq_.PQfinish};
  bool has_timed_out_ = false;
};

}  // namespace

std::unique_ptr<Database> open_postgres(const std::string& url) {
  return std::make_unique<Postgres>(url);
}

}  // namespace panelc
