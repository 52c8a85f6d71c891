// The record of a production line. docs/formats.md gives its tables.
//
// A serial number is claimed, and the claim committed, before any module is written. A crash can therefore
// waste a number, but never issue it again. A unit has one attempt at a time: each new one names the attempt
// that it follows, and only the newest can pass. So two stations cannot both pass a module with one number,
// even if one was wrongly taken for dead.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <set>

#include "core/platform/clock.h"
#include "core/platform/process.h"
#include "uploader/production/ledger/attempt.h"
#include "uploader/production/ledger/storage/database.h"

namespace panelc {

/// The run of panelc that uses a ledger, and what it can tell of others.
struct LedgerUser {
  std::string host = host_name();
  int64_t process = process_id();
  std::function<std::string()> time = utc_timestamp;
  std::function<bool(int64_t process)> is_running = may_be_running;
};

/// Which values no two units may share, and when two are the same.
struct Uniqueness {
  std::vector<UnitSlot> slots;
  std::string key;  ///< The name of the serial number.
  std::set<std::string> names;

  /// What the ledger keeps of a secret.
  std::string digest(const std::string& name, const std::string& value) const;
};

/// What a module's kept areas held before an attempt that has not seen them whole since.
struct KeptCopy {
  Attempt attempt;
  std::string content;
};

class DuplicateValue : public Error {
 public:
  explicit DuplicateValue(const std::string& message) : Error(Failure::kInput, message) {}
};

class LotIsFull : public Error {
 public:
  explicit LotIsFull(const std::string& message) : Error(Failure::kInput, message) {}
};

/// How many good units a lot is to have. A unit belongs to the lot of its first attempt.
struct Quota {
  std::string lot;
  int units = 0;
};

struct LotCount {
  int good = 0;
  int underway_here = 0;  ///< In this run of panelc.
  int underway_elsewhere = 0;
};

/// Safe to share between threads. Throws InputError.
class Ledger {
 public:
  /// A file's path, a postgresql:// URL, or PostgreSQL's words such as "dbname=line user=bob".
  Ledger(const std::string& where, IfAbsent if_absent) : Ledger(open_database(where, if_absent), if_absent) {}
  Ledger(std::unique_ptr<Database> database, IfAbsent if_absent, LedgerUser user = {});

  bool was_created() const { return was_created_; }

  /// See Database. Call it before any thread starts.
  void on_long_wait(std::function<void()> observer) { database_->on_long_wait = std::move(observer); }

  /// Runs `work` in one thread at a time. Choosing a number and claiming it go together, or a unit that finds
  /// no place in the lot would leave a gap below the number of one that did.
  void in_turn(const std::function<void()>& work);

  /// Records the start of a new unit, and sets the attempt's id, unit and time. Returns false, and records
  /// nothing, if its serial number has been claimed before. Throws DuplicateValue if another unique value
  /// has.
  bool claim(Attempt& attempt, const Uniqueness& uniqueness = {},
             const std::optional<std::string>& kept_copy = std::nullopt);

  /// The same for a further attempt at a unit. Throws if it has had another since `unit` was looked up.
  void resume(Attempt& attempt, const UnitHistory& unit, const Uniqueness& uniqueness = {},
              const std::optional<std::string>& kept_copy = std::nullopt);

  /// The module has been seen to hold the attempt's serial number.
  void note_marked(Attempt& attempt);

  /// Records the result; or the whole of a failed attempt that claimed nothing, which is a check of its
  /// `unit` if it has one. If this throws, the attempt has failed, and is recorded so as soon as the ledger
  /// can be reached.
  void finish(Attempt attempt);

  /// Returns how many results still wait for that.
  int catch_up();

  /// For good: its number and its values are never issued again. `attempt` says who and why.
  void scrap(const UnitHistory& unit, Attempt attempt);

  /// Of an attempt that was turned away before it began. No unit depends on the record, so this never throws.
  void note_refusal(const Attempt& attempt);

  /// Oldest first.
  std::vector<Refusal> refusals();

  /// By any spelling of its serial number.
  std::optional<UnitHistory> find(const std::string& serial, const Uniqueness& uniqueness = {});

  /// Whether a station may be at work on it now. `port` is one that the caller holds, so nobody else does.
  bool is_underway(const Attempt& attempt, const std::string& port) const;

  std::vector<KeptCopy> kept_copies_of(const UnitHistory& unit);

  /// Of the latest attempts that may have left a module without its serial number.
  std::vector<KeptCopy> kept_copies_of_unmarked();
  void drop_kept_copies(int64_t unit, const std::string& content);

  /// Every place in which a serial number has been stored.
  std::vector<std::string> key_slots();

  /// The serial number that has each value of that name, by the value's digest.
  std::map<std::string, std::string> holders(const std::string& name, const Uniqueness& uniqueness);

  /// From now on claim() and resume() throw LotIsFull for a unit that could take the lot past it, and
  /// finish() fails one that would. Call it before any thread starts.
  void set_quota(Quota quota) { quota_ = std::move(quota); }
  LotCount count_lot(const std::string& lot);

  std::set<std::string> claimed();

  /// Every row, oldest first.
  std::vector<Attempt> attempts();

 private:
  template <typename Work>
  auto locked(Work work);
  void transact(const std::function<void()>& work);

  void bring_up_to_date();
  LotCount count_others_in_lot(const std::string& lot, const Attempt& attempt);
  void require_place(const std::string& lot, const Attempt& attempt);
  void require_place_is_left(const Attempt& attempt);
  std::optional<std::string> claimed_spelling(const std::string& serial, const Uniqueness& uniqueness);
  void require_unique(const Attempt& attempt, const Uniqueness& uniqueness);
  void insert(Attempt& attempt, const std::optional<std::string>& kept_copy);
  void store_unclaimed_failure(Attempt attempt, bool is_sent_again);
  void store_result(Attempt attempt, bool is_sent_again);
  int64_t last_attempt_of(int64_t unit);
  std::vector<KeptCopy> select_copies(const std::string& condition, const Database::Row& parameters);

  std::unique_ptr<Database> database_;
  LedgerUser user_;
  std::optional<Quota> quota_;
  int schema_ = 0;
  bool was_created_ = false;

  std::mutex turn_mutex_;
  std::mutex mutex_;
  std::atomic<int> stalls_ = 0;  ///< Calls that failed after a long wait.
  std::string last_stall_;

  std::mutex unrecorded_mutex_;
  std::vector<Attempt> unrecorded_;
};

}  // namespace panelc
