// A ledger in one file. It keeps a write-ahead log, since otherwise anybody who has the file open for reading
// would hold up every station.
#include <sqlite3.h>

#include <map>
#include <utility>

#include "core/platform/clock.h"
#include "core/platform/shared_library.h"
#include "core/text/strings.h"
#include "uploader/production/ledger/storage/database.h"

namespace panelc {
namespace {

/// Loaded with the first ledger, as libpq is.
struct Libsqlite {
  SharedLibrary library{"sqlite3", 0, "a ledger in a file needs SQLite; install libsqlite3-0"};

  PANELC_LOADED(library, sqlite3_open_v2);
  PANELC_LOADED(library, sqlite3_close);
  PANELC_LOADED(library, sqlite3_busy_handler);
  PANELC_LOADED(library, sqlite3_exec);
  PANELC_LOADED(library, sqlite3_file_control);
  PANELC_LOADED(library, sqlite3_reset);
  PANELC_LOADED(library, sqlite3_bind_parameter_index);
  PANELC_LOADED(library, sqlite3_bind_text);
  PANELC_LOADED(library, sqlite3_step);
  PANELC_LOADED(library, sqlite3_column_count);
  PANELC_LOADED(library, sqlite3_column_text);
  PANELC_LOADED(library, sqlite3_errcode);
  PANELC_LOADED(library, sqlite3_prepare_v2);
  PANELC_LOADED(library, sqlite3_finalize);
  PANELC_LOADED(library, sqlite3_errmsg);
};

const Libsqlite& libsqlite() {
  static const Libsqlite loaded;
  return loaded;
}

// Long enough to queue behind other stations, and not for ever behind one that hangs.
constexpr std::chrono::seconds kLockPatience(10);

// A wait that is worth a word. It is also all that a statement gets just after another has given up, since a
// unit that fails has several more to run.
constexpr std::chrono::seconds kNoticeableWait(1);

class Sqlite : public Database {
 public:
  /// `name` is as SQLite takes it, and `path` is for messages.
  Sqlite(Path path, const std::string& name, int flags) : path_(std::move(path)) {
    sqlite3* opened = nullptr;
    const int result = libsqlite().sqlite3_open_v2(name.c_str(), &opened, flags, nullptr);
    connection_.reset(opened);
    if (result != SQLITE_OK) fail();
    libsqlite().sqlite3_busy_handler(
        opened,
        [](void* self, int tries) { return static_cast<Sqlite*>(self)->waits_for_lock(tries) ? 1 : 0; },
        this);
    // A claim must be on the disk, folder and all, before a module is written.
    run("PRAGMA synchronous = EXTRA");
    // Rows that were only in the log would be left behind by whoever moves or copies the file.
    run("PRAGMA wal_autocheckpoint = 1");
  }

  /// Where two stations do this at once, SQLite refuses one without waiting.
  void use_write_ahead_log() {
    const std::chrono::microseconds deadline = steady_time() + kLockPatience;
    while (true) {
      const int result =
          libsqlite().sqlite3_exec(connection_.get(), "PRAGMA journal_mode = WAL", nullptr, nullptr, nullptr);
      if (result == SQLITE_OK) return;
      if (result != SQLITE_BUSY || steady_time() > deadline) fail();
      sleep_for(std::chrono::milliseconds(5));
    }
  }

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    require_file_in_place();
    sqlite3_stmt* const statement = prepared(sql);
    const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_reset)> in_use(statement,
                                                                         libsqlite().sqlite3_reset);
    for (int i = 0; i < count_of(parameters); ++i) {
      const int index =
          libsqlite().sqlite3_bind_parameter_index(statement, ('$' + std::to_string(i + 1)).c_str());
      if (libsqlite().sqlite3_bind_text(statement, index, parameters[i].data(), count_of(parameters[i]),
                                        nullptr) != SQLITE_OK) {
        fail();
      }
    }
    std::vector<Row> rows;
    for (int result = libsqlite().sqlite3_step(statement); result != SQLITE_DONE;
         result = libsqlite().sqlite3_step(statement)) {
      if (result != SQLITE_ROW) fail();
      Row& row = rows.emplace_back();
      for (int column = 0; column < libsqlite().sqlite3_column_count(statement); ++column) {
        const unsigned char* const text = libsqlite().sqlite3_column_text(statement, column);
        if (!text && libsqlite().sqlite3_errcode(connection_.get()) == SQLITE_NOMEM) fail();
        row.emplace_back(text ? reinterpret_cast<const char*>(text) : "");
      }
    }
    return rows;
  }

  void begin_exclusive() override { run("BEGIN IMMEDIATE"); }
  void roll_back() override {
    libsqlite().sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
  }

  bool has_table(const std::string& name) override {
    return !run("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = $1", {name}).empty();
  }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  /// Pauses, and returns whether to try again.
  bool waits_for_lock(int tries) {
    const std::chrono::microseconds now = steady_time();
    if (tries == 0) {
      waiting_since_ = now;
      has_told_of_wait_ = false;
    }
    if (now - waiting_since_ > kNoticeableWait) {
      if (now < impatient_until_) return false;
      if (!std::exchange(has_told_of_wait_, true) && on_long_wait) on_long_wait();
    }
    if (now - waiting_since_ > kLockPatience) {
      impatient_until_ = now + kLockPatience;
      return false;
    }
    sleep_for(std::chrono::milliseconds(5));
    return true;
  }

  /// SQLite itself would go on writing to a file that nobody can open.
  void require_file_in_place() const {
    int has_moved = 0;
    libsqlite().sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
    if (has_moved == 0) return;
    throw InputError(
        location_of(path_),
        "the ledger was moved, deleted or replaced during this run; put it back, or start again");
  }

  sqlite3_stmt* prepared(const std::string& sql) {
    if (const auto found = statements_.find(sql); found != statements_.end()) return found->second.get();
    sqlite3_stmt* statement = nullptr;
    if (libsqlite().sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &statement, nullptr) != SQLITE_OK)
      fail();
    statements_.emplace(sql, Statement(statement, libsqlite().sqlite3_finalize));
    return statement;
  }

  [[noreturn]] void fail() const {
    const bool is_locked = libsqlite().sqlite3_errcode(connection_.get()) == SQLITE_BUSY;
    throw InputError(location_of(path_), "cannot use the ledger ({}); {}",
                     libsqlite().sqlite3_errmsg(connection_.get()),
                     is_locked ? "close the program that has it open"
                               : "check the path, its permissions and the free space");
  }

  Path path_;
  std::chrono::microseconds waiting_since_{};
  std::chrono::microseconds impatient_until_{};
  bool has_told_of_wait_ = false;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> connection_{nullptr, libsqlite().sqlite3_close};
  std::map<std::string, Statement> statements_;
};

/// Even a reader makes files for the log, which it cannot do in an archive. With no log there, nobody writes.
std::unique_ptr<Database> open_sqlite_for_reading(const Path& path) {
  try {
    auto database = std::make_unique<Sqlite>(path, path.utf8(), SQLITE_OPEN_READWRITE);
    database->has_table("attempts");
    return database;
  } catch (const InputError&) {
    if (!exists(path) || exists(path.utf8() + "-wal") || exists(path.utf8() + "-journal")) throw;
  }
  const std::string escaped =
      replace_all(replace_all(replace_all(path.utf8(), "%", "%25"), "?", "%3F"), "#", "%23");
  return std::make_unique<Sqlite>(path, "file:" + escaped + "?immutable=1",
                                  SQLITE_OPEN_READONLY | SQLITE_OPEN_URI);
}

}  // namespace

std::unique_ptr<Database> open_sqlite(const Path& path, IfAbsent if_absent) {
  // Made absolute, so that names such as ":memory:" are files too.
  const Path file = absolute(path);
  if (if_absent == IfAbsent::kFail) return open_sqlite_for_reading(file);
  if (if_absent == IfAbsent::kRefuse && !exists(file)) {
    throw InputError(location_of(file),
                     "there is no such ledger; correct the name, or make it with 'panelc ledger --create'");
  }
  auto database = std::make_unique<Sqlite>(file, file.utf8(), SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
  database->use_write_ahead_log();
  return database;
}

std::unique_ptr<Database> open_sqlite_in_memory() {
  return std::make_unique<Sqlite>("memory", ":memory:", SQLITE_OPEN_READWRITE);
}

}  // namespace panelc
