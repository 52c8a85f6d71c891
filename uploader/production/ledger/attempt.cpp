#include "uploader/production/ledger/attempt.h"

namespace panelc {

bool UnitHistory::was_replaced() const {
  return std::ranges::count(attempts, Action::kReplace, &Attempt::action) > 0;
}

bool UnitHistory::may_have_twin() const {
  return was_replaced() && std::any_of(attempts.begin(), attempts.end() - 1, [&](const Attempt& earlier) {
           const bool may_be_same = earlier.contents.empty() ? earlier.bundle == last().bundle
                                                             : earlier.contents == last().contents;
           // Where a pass follows a pass, both were of the same module.
           return may_be_same && !earlier.incomplete && !(earlier.passed() && (&earlier + 1)->passed());
         });
}

bool UnitHistory::failed_by_contents() const {
  for (auto attempt = attempts.rbegin(); attempt != attempts.rend() && !attempt->passed(); ++attempt) {
    if (attempt->action == Action::kCheck && attempt->incomplete) return true;
  }
  return false;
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
