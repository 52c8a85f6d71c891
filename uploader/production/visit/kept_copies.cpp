#include "uploader/production/visit/kept_copies.h"

namespace panelc {
namespace {

std::optional<KeptCopy> copy_of_attempt(std::vector<KeptCopy> copies, int64_t attempt) {
  for (KeptCopy& copy : copies) {
    if (copy.attempt.id == attempt) return std::move(copy);
  }
  return std::nullopt;
}

int64_t last_write_of(const UnitHistory& unit) {
  int64_t last = 0;
  for (const Attempt& attempt : unit.attempts) {
    if (attempt.action != Action::kCheck && attempt.action != Action::kScrap) last = attempt.id;
  }
  return last;
}

}  // namespace

std::optional<KeptCopy> copy_for(const Sighting& sighting, const Decision& decision, KeptChoice choice,
                                 Ledger& ledger, FirstReading& module) {
  if (choice == KeptChoice::kDiscard) return std::nullopt;
  if (sighting.suspect) {
    const KeptCopy copy{*sighting.suspect, sighting.suspect_kept};
    if (choice == KeptChoice::kRestore || (decision.unit && decision.unit->id() == copy.attempt.unit))
      return copy;
    if (module.shows(kept_from_text(copy.content))) return std::nullopt;
    throw InputError(
        "the number '{}' seems to have gone astray into this module's kept areas; add --kept restore",
        copy.attempt.serial);
  }
  if (!sighting.unit || sighting.unit->is_good()) return std::nullopt;
  const UnitHistory& unit = *sighting.unit;
  const std::vector<KeptCopy> copies = ledger.kept_copies_of(unit);
  if (!unit.was_replaced() || choice == KeptChoice::kRestore)
    return copy_of_attempt(copies, last_write_of(unit));
  for (const KeptCopy& copy : copies) {
    if (module.shows(kept_from_text(copy.content))) return copy;
  }
  if (copies.empty()) return std::nullopt;
  throw InputError(
      "two modules have been '{}', and this one's kept areas agree with no saved copy; if it is the last "
      "that was "
      "written add --kept restore, and if they are sound add --kept discard",
      unit.serial());
}

}  // namespace panelc
