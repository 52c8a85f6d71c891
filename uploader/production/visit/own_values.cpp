#include "uploader/production/visit/own_values.h"

#include "uploader/upload/keeping/slot_values.h"

namespace panelc {
namespace {

std::optional<std::string> secret_with_digest(const std::string& name, const std::string& digest,
                                              const UnitValues& given, const UnitSource& units,
                                              FirstReading& module) {
  const auto fits = [&](const UnitValues& values) {
    return values.contains(name) && units.uniqueness().digest(name, values.at(name)) == digest;
  };
  if (fits(given)) return given.at(name);
  for (const UnitSlot& slot : units.slots()) {
    if (std::ranges::count(names_in_pattern(slot.pattern), name) == 0 || !module.can_read(slot.area()))
      continue;
    const std::optional<UnitValues> held = decode_slot(slot, module.at(slot.area()));
    if (held && fits(*held)) return held->at(name);
  }
  return std::nullopt;
}

}  // namespace

void record_values(const UnitValues& values, const UnitSource& units, Attempt& attempt) {
  attempt.values = values;
  attempt.secret_digests.clear();
  for (auto& [name, value] : attempt.values) {
    if (!units.rules().secret.contains(name)) continue;
    attempt.secret_digests[name] = units.uniqueness().digest(name, value);
    value = kHiddenValue;
  }
}

UnitValues values_of_known_unit(const UnitHistory& unit, bool is_update, const UnitSource& units,
                                FirstReading& module) {
  const Attempt& last = unit.last();
  const UnitValues given = units.values_for(unit.serial());
  const std::vector<std::string> used = value_names(units.slots());
  UnitValues values = is_update ? given : UnitValues();
  for (const auto& [name, value] : last.values) {
    if (!last.secret_digests.contains(name)) values.emplace(name, value);
  }
  for (const auto& [name, digest] : last.secret_digests) {
    if (!units.rules().secret.contains(name) &&
        (given.contains(name) || std::ranges::count(used, name) > 0)) {
      throw InputError("the {0} of '{1}' is a secret; add --secret {0}", name, unit.serial());
    }
    if (values.contains(name) || std::ranges::count(used, name) == 0) continue;
    const std::optional<std::string> secret = secret_with_digest(name, digest, given, units, module);
    if (!secret) {
      throw InputError("the ledger does not hold the secret {} of '{}'; give the --units that it came from",
                       name, unit.serial());
    }
    values[name] = *secret;
  }
  values.insert(given.begin(), given.end());
  return values;
}

}  // namespace panelc
