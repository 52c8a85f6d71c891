#include "uploader/production/ledger/storage/database.h"

#include "core/text/strings.h"

namespace panelc {
namespace {

bool has_connection_word(const std::string& where) {
  const std::string packed = replace_all(replace_all(to_lower(where), " =", "="), ";", " ");
  return std::ranges::any_of(split_words(packed), [](std::string_view word) {
    constexpr std::string_view kWords[] = {"host=", "hostaddr=", "port=",    "dbname=",  "database=",
                                           "user=", "password=", "service=", "sslmode=", "passfile="};
    return std::ranges::any_of(kWords, [&](std::string_view start) { return word.starts_with(start); });
  });
}

/// Also one with a slash too few, or with a user and no scheme. A Windows drive is a single letter.
bool looks_like_url(const std::string& where) {
  const size_t colon = where.find(':');
  if (colon == std::string::npos || colon < 2 || where.find_first_of("/\\") < colon) return false;
  return where[colon + 1] == '/' || where.find('@', colon) != std::string::npos ||
         to_lower(where).starts_with("postgres");
}

}  // namespace

bool names_server(const std::string& where) {
  if (where.starts_with("postgresql://") || where.starts_with("postgres://")) return true;
  if (looks_like_url(where) ||
      (where.find("//") != std::string::npos && where.find('@') != std::string::npos)) {
    throw InputError(
        "the ledger looks like a URL, but not one of PostgreSQL; write postgresql://USER@HOST/DATABASE, or a "
        "file's path");
  }
  return !where.starts_with("./") && !where.starts_with('/') && has_connection_word(where);
}

std::unique_ptr<Database> open_database(const std::string& where, IfAbsent if_absent) {
  // SQLite would make a temporary one, and forget every unit at the end of the run.
  if (trim(where).empty()) throw InputError("the ledger's name is empty; give a file's path, or a URL");
  return names_server(where) ? open_postgres(where) : open_sqlite(where, if_absent);
}

}  // namespace panelc
