// A row of the ledger, and what the rows of one unit say about it.
#pragma once

#include "backends/bundle/units/unit_slot.h"

namespace panelc {

enum class Outcome { kStarted, kVerified, kWritten, kFailed, kScrapped };
inline constexpr Named<Outcome> kOutcomes[] = {{"started", Outcome::kStarted},
                                               {"verified", Outcome::kVerified},
                                               {"written, not verified", Outcome::kWritten},
                                               {"failed", Outcome::kFailed},
                                               {"scrapped", Outcome::kScrapped}};

enum class Action {
  kProvision,  ///< A unit's first attempt.
  kRework,
  kReplace,  ///< Rework on another module, so two have been given the number.
  kUpdate,
  kCheck,
  kScrap,
};
inline constexpr Named<Action> kActions[] = {{"provision", Action::kProvision}, {"rework", Action::kRework},
                                             {"replace", Action::kReplace},     {"update", Action::kUpdate},
                                             {"check", Action::kCheck},         {"scrap", Action::kScrap}};

/// Stands in the place of a secret value.
inline constexpr char kHiddenValue[] = "(secret)";

struct Attempt {
  int64_t id = 0;
  int64_t unit = 0;  ///< The id of the unit's first attempt.
  Action action = Action::kProvision;
  std::string time;  ///< UTC, in ISO 8601.
  std::string lot;
  std::string station;
  std::string port;
  std::string product;  ///< The bundle's name. Empty in rows of schema 1.
  std::string bundle;   ///< Its SHA-256.
  std::string serial;   ///< Empty if units have no values of their own, or if this one never answered.
  UnitValues values;    ///< Safe to show: each secret is kHiddenValue.
  Outcome outcome = Outcome::kStarted;
  int retries = 0;
  Duration duration{};
  std::string detail;  ///< Why it failed, and whether it put kept areas back.

  // The rest is for knowing the module again.
  UnitValues secret_digests;
  std::string contents;                ///< See identity/contents.h.
  std::vector<std::string> key_slots;  ///< See identity/key_slot.h.
  std::string host;
  int64_t process = 0;
  bool unmarked = false;    ///< The serial number has yet to be read back from the module.
  bool incomplete = false;  ///< The module is known to lack some of `contents`.

  /// The reason goes before whatever `detail` says already.
  void fail(const std::string& reason);

  bool passed() const { return outcome == Outcome::kVerified || outcome == Outcome::kWritten; }
  bool has_key_slot(const std::string& slot) const { return std::ranges::count(key_slots, slot) > 0; }
  bool writes() const { return action != Action::kCheck && action != Action::kScrap; }
  bool is_rework() const { return action == Action::kRework || action == Action::kReplace; }
};

/// A scan or a module that was turned away. Nothing was written, so it is no attempt, and no unit of the
/// yield.
struct Refusal {
  std::string time;
  std::string lot;
  std::string station;
  std::string port;
  std::string detail;
};

struct UnitHistory {
  std::vector<Attempt> attempts;  ///< Oldest first. Never empty.

  const Attempt& first() const { return attempts.front(); }
  const Attempt& last() const { return attempts.back(); }
  int64_t id() const { return first().unit; }
  const std::string& serial() const { return first().serial; }

  /// The last word counts: an update that fails, or never ends, takes an earlier pass away.
  bool is_good() const { return last().passed(); }
  bool is_scrapped() const { return last().outcome == Outcome::kScrapped; }

  /// Whether more than one module has been given its number.
  bool was_replaced() const;

  /// Whether a module that was put aside may hold the very bytes of the last attempt.
  bool may_have_twin() const;

  /// The last attempt that wrote to a module.
  const Attempt& last_write() const;

  /// Whether it passed when it was last written, and a check has failed since. Its module was then whole.
  bool failed_only_a_check() const { return last_write().passed() && !is_good() && !is_scrapped(); }

  /// `attempt`, which says who and where, as a check of what the unit is meant to hold.
  Attempt check_by(Attempt attempt) const;
};

/// In the order in which the units first came.
std::vector<UnitHistory> units_in(const std::vector<Attempt>& attempts);

}  // namespace panelc
