#include "uploader/production/visit/kept_copies.h"

namespace panelc {
namespace {

std::optional<KeptCopy> copy_of_attempt(std::vector<KeptCopy> copies, int64_t attempt) {
  for (KeptCopy& copy : copies) {
    if (copy.attempt.id == attempt) return std::move(copy);
  }
  return std::nullopt;
}

CopyChoice if_only_erased(const KeptCopy& copy, FirstReading& module) {
  for (const Region& saved : kept_from_text(copy.content)) {
    if (module.shows_whole_or_erased(saved)) continue;
    return {
        .refusal = fmt::format(
            "the kept area at {} address 0x{:06X} has changed since '{}' was cut off; if it was damaged add "
            "--kept restore, and if it was calibrated anew add --kept discard",
            saved.memory, saved.address, copy.attempt.serial)};
  }
  return {copy};
}

}  // namespace

CopyChoice copy_for(const Sighting& sighting, const Decision& decision, KeptChoice choice, Ledger& ledger,
                    FirstReading& module) {
  if (choice == KeptChoice::kDiscard) return {};
  if (sighting.suspect) {
    const KeptCopy copy{*sighting.suspect, sighting.suspect_kept};
    if (choice == KeptChoice::kRestore) return {copy};
    if (decision.unit && decision.unit->id() == copy.attempt.unit) return if_only_erased(copy, module);
    if (module.shows(kept_from_text(copy.content))) return {};
    return {.refusal = fmt::format(
                "the number '{}' seems to have gone astray into this module's kept areas; add --kept restore",
                copy.attempt.serial)};
  }
  if (!sighting.unit || sighting.unit->is_good()) return {};
  const UnitHistory& unit = *sighting.unit;
  const std::vector<KeptCopy> copies = ledger.kept_copies_of(unit);
  const std::optional<KeptCopy> last = copy_of_attempt(copies, unit.last_write().id);
  if (choice == KeptChoice::kRestore) return {last};
  if (!unit.was_replaced()) return last ? if_only_erased(*last, module) : CopyChoice();
  for (const KeptCopy& copy : copies) {
    if (module.shows(kept_from_text(copy.content))) return {copy};
  }
  if (copies.empty()) return {};
  return {
      .refusal = fmt::format(
          "two modules have been '{}', and this one's kept areas agree with no saved copy; if it is the last "
          "that was written add --kept restore, and if they are sound add --kept discard",
          unit.serial())};
}

}  // namespace panelc
