#include <sqlite3.h>

#include "uploader/production/ledger/database.h"

namespace panelc {
namespace {

class Sqlite : public Database {
 public:
  Sqlite(Path path, IfAbsent if_absent) : path_(std::move(path)) {
    sqlite3* opened = nullptr;
    const int create = if_absent == IfAbsent::kCreate ? SQLITE_OPEN_CREATE : 0;
    const int result =
        sqlite3_open_v2(path_.utf8().c_str(), &opened, SQLITE_OPEN_READWRITE | create, nullptr);
    connection_.reset(opened);
    if (result != SQLITE_OK) fail();
    // In milliseconds: long enough to queue behind other stations, and not for ever behind one that hangs.
    sqlite3_busy_timeout(opened, 30'000);
    // A claim must be on the disk, folder and all, before a module is written.
    run("PRAGMA synchronous = EXTRA");
  }

  std::vector<Row> run(const std::string& sql, const Row& parameters = {}) override {
    sqlite3_stmt* prepared = nullptr;
    if (sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) fail();
    const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared, sqlite3_finalize);
    for (int i = 0; i < count_of(parameters); ++i) {
      const int index = sqlite3_bind_parameter_index(prepared, fmt::format("${}", i + 1).c_str());
      if (sqlite3_bind_text(prepared, index, parameters[i].data(), count_of(parameters[i]), nullptr) !=
          SQLITE_OK) {
        fail();
      }
    }
    std::vector<Row> rows;
    for (int result = sqlite3_step(prepared); result != SQLITE_DONE; result = sqlite3_step(prepared)) {
      if (result != SQLITE_ROW) fail();
      Row& row = rows.emplace_back();
      for (int column = 0; column < sqlite3_column_count(prepared); ++column) {
        const unsigned char* const text = sqlite3_column_text(prepared, column);
        if (!text && sqlite3_errcode(connection_.get()) == SQLITE_NOMEM) fail();
        row.emplace_back(text ? reinterpret_cast<const char*>(text) : "");
      }
    }
    return rows;
  }

  void begin_exclusive() override { run("BEGIN IMMEDIATE"); }

 private:
  [[noreturn]] void fail() const {
    throw InputError(location_of(path_),
                     "cannot use the ledger ({}); check the path, its permissions and the free space",
                     sqlite3_errmsg(connection_.get()));
  }

  Path path_;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> connection_{nullptr, sqlite3_close};
};

}  // namespace

std::unique_ptr<Database> open_sqlite(const Path& path, IfAbsent if_absent) {
  // Made absolute, so that names such as ":memory:" are files too.
  return std::make_unique<Sqlite>(absolute(path), if_absent);
}

}  // namespace panelc
