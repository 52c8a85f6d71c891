#include "uploader/production/ledger/attempt.h"

#include <functional>

namespace panelc {

void Attempt::fail(const std::string& reason) {
  outcome = Outcome::kFailed;
  std::string text = replace_all(reason, "\n", " ");
  if (!detail.empty() && text.ends_with('.')) text.pop_back();
  detail = detail.empty() ? text : text + "; " + detail;
}

bool UnitHistory::was_replaced() const {
  return std::ranges::count(attempts, Action::kReplace, &Attempt::action) > 0;
}

bool UnitHistory::may_have_twin() const {
  return was_replaced() && std::any_of(attempts.begin(), attempts.end() - 1, [&](const Attempt& earlier) {
           // It wrote nothing, and may have seen nothing.
           if (!earlier.writes() && !earlier.passed()) return false;
           const bool may_be_same = earlier.contents.empty() ? earlier.bundle == last().bundle
                                                             : earlier.contents == last().contents;
           // Where a pass follows a pass, both were of the same module.
           return may_be_same && !earlier.incomplete && !(earlier.passed() && (&earlier + 1)->passed());
         });
}

const Attempt& UnitHistory::last_write() const {
  const auto found = std::find_if(attempts.rbegin(), attempts.rend(), std::mem_fn(&Attempt::writes));
  return found == attempts.rend() ? first() : *found;
}

Attempt UnitHistory::check_by(Attempt attempt) const {
  attempt.unit = id();
  attempt.serial = serial();
  attempt.action = Action::kCheck;
  attempt.bundle = last().bundle;
  attempt.values = last().values;
  attempt.secret_digests = last().secret_digests;
  attempt.contents = last().contents;
  attempt.key_slots = last().key_slots;
  if (attempt.lot.empty()) attempt.lot = last().lot;
  return attempt;
}

std::vector<UnitHistory> units_in(const std::vector<Attempt>& attempts) {
  std::vector<UnitHistory> units;
  std::map<int64_t, size_t> places;
  for (const Attempt& attempt : attempts) {
    const auto [place, is_new] = places.emplace(attempt.unit, units.size());
    if (is_new) units.emplace_back();
    units[place->second].attempts.push_back(attempt);
  }
  return units;
}

}  // namespace panelc
