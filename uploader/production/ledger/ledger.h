// The record of a production line. docs/formats.md gives its tables.
//
// A serial number is claimed, and the claim committed, before any module is written. A crash can therefore
// waste a number, but the primary key never lets it be issued again.
#pragma once

#include <mutex>
#include <set>

#include "backends/bundle/unit_slot.h"
#include "uploader/production/ledger/database.h"

namespace panelc {

enum class Outcome { kStarted, kVerified, kWritten, kFailed };
inline constexpr Named<Outcome> kOutcomes[] = {{"started", Outcome::kStarted},
                                               {"verified", Outcome::kVerified},
                                               {"written, not verified", Outcome::kWritten},
                                               {"failed", Outcome::kFailed}};

struct Attempt {
  int64_t id = 0;
  std::string time;  ///< UTC, in ISO 8601.
  std::string station;
  std::string port;
  std::string bundle;  ///< Its SHA-256.
  std::string serial;  ///< Empty if units have no values of their own.
  UnitValues values;
  bool rework = false;
  Outcome outcome = Outcome::kStarted;
  int retries = 0;
  Duration duration{};
  std::string detail;

  bool passed() const { return outcome == Outcome::kVerified || outcome == Outcome::kWritten; }
};

/// Safe to share between threads. Throws InputError.
class Ledger {
 public:
  static constexpr int kVersion = 1;

  /// A file's path, or a postgresql:// URL.
  Ledger(const std::string& where, IfAbsent if_absent);

  /// Records the start of an attempt and sets its id and time. Returns false, and records nothing, if its
  /// serial number has been claimed before.
  bool claim(Attempt& attempt);

  /// The same for a number whose last attempt did not pass; the attempt gets that one's values.
  void claim_rework(Attempt& attempt);

  void finish(const Attempt& attempt);

  std::set<std::string> claimed();
  bool has_passed(const std::string& serial);
  std::vector<Attempt> attempts();

 private:
  template <typename Work>
  void in_transaction(Work work);

  /// Throws if it is a newer one.
  bool has_schema();

  void insert(Attempt& attempt);
  std::vector<Attempt> select(const std::string& condition, const Database::Row& parameters);

  std::mutex mutex_;
  std::unique_ptr<Database> database_;
};

}  // namespace panelc
