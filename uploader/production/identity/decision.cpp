#include "uploader/production/identity/decision.h"

namespace panelc {
namespace {

template <typename... Args>
Decision refuse(Identity identity, fmt::format_string<const Args&...> pattern, const Args&... arguments) {
  return {.identity = identity, .refusal = fmt::format(pattern, arguments...)};
}

bool names(const Request& request, int64_t unit) {
  return request.unit && request.unit->id() == unit;
}

Decision refuse_as_underway(const UnitHistory& unit) {
  return refuse(
      Identity::kRework,
      "station {} has been writing '{}' on {} since {}; let it finish. If it has died, put that module "
      "in, or wait half an hour",
      unit.last().station, unit.serial(), unit.last().port, unit.last().time);
}

/// Its EEPROM alone does not show that, since it may be a copy.
bool is_that_unit(const Sighting& module, const Request& request) {
  if (module.is_whole) return true;
  if (!module.has_values || module.rival) return false;
  if (module.screen == Sighting::kAgrees || names(request, module.unit->id())) return true;
  // Of a unit from an older ledger nothing else is known, unless its bundle is the one at hand.
  const Attempt& last = module.unit->last();
  return last.contents.empty() && last.bundle != request.bundle;
}

Decision decide_for_good_unit(const Sighting& module, const Request& request) {
  const UnitHistory& unit = *module.unit;
  const std::string& serial = unit.serial();
  const bool is_current = unit.last().bundle == request.bundle;
  if (unit.was_replaced() && !module.is_whole) {
    return refuse(Identity::kForeign,
                  "'{}' has passed on a replacement, and this is not that module; do not ship it", serial);
  }
  if (unit.may_have_twin() && !(names(request, unit.id()) && (request.update || request.recheck))) {
    return refuse(
        Identity::kForeign,
        "'{}' has passed on a replacement, and the module that failed may hold the same bytes; if this is "
        "the replacement, give its number with --recheck or --update",
        serial);
  }
  if (module.is_left_behind && !names(request, unit.id())) {
    return refuse(
        Identity::kForeign,
        "this module holds what '{}' held before its update, so it may be a copy; do not ship it. If it "
        "is that unit, give its number with --update",
        serial);
  }
  const bool is_proven = is_that_unit(module, request);
  if (request.update && is_proven && (!is_current || !module.is_whole || module.has_changes)) {
    return {Identity::kOutdated, Action::kUpdate, unit};
  }
  if (!is_current && is_proven) {
    return refuse(Identity::kOutdated, "'{}' passed with another bundle{}; add --update to give it this one",
                  serial, unit.last().product.empty() ? ", which may be another product's" : "");
  }
  // A copy of its EEPROM must not take the unit's pass away.
  const bool can_be_checked =
      module.is_whole || module.screen == Sighting::kAgrees || names(request, unit.id());
  if (request.recheck && can_be_checked) return {Identity::kDone, Action::kCheck, unit};
  if (module.is_whole) return {Identity::kDone, std::nullopt, unit};
  return refuse(Identity::kForeign,
                "this module has the number '{}', but not what that unit passed with; do not ship it. If its "
                "label says "
                "that it is that unit, give its number with --recheck to record the failure",
                serial);
}

Decision decide_for_failed_unit(const Sighting& module, const Request& request) {
  const UnitHistory& unit = *module.unit;
  // If only one module has the number and it is here, then no station can be writing it.
  if (unit.was_replaced() && request.is_underway(unit.last())) return refuse_as_underway(unit);
  const bool may_be_copy =
      unit.failed_only_a_check() && !module.is_as_it_passed && module.screen != Sighting::kAgrees;
  if (may_be_copy && !request.rework) {
    return refuse(
        Identity::kForeign,
        "this module has the number '{0}', but not what that unit was given, so it may be a copy; if its "
        "label says that it is that unit, use --rework {0}",
        unit.serial());
  }
  const bool may_be_another = module.suspect || (may_be_copy && module.screen == Sighting::kLacksNumber);
  return {Identity::kRework, may_be_another ? Action::kReplace : Action::kRework, unit};
}

/// Nothing if the module is free to be given another number.
std::optional<Decision> decide_for_known_module(const Sighting& module, const Request& request) {
  const UnitHistory& unit = *module.unit;
  const bool is_meant = request.serial.empty() || names(request, unit.id());
  if (is_meant && !is_other_product(unit, request) && !unit.is_scrapped()) {
    return unit.is_good() ? decide_for_good_unit(module, request) : decide_for_failed_unit(module, request);
  }
  const std::string what = is_other_product(unit, request)
                               ? fmt::format("'{}' of the product {}", unit.serial(), unit.last().product)
                               : fmt::format("'{}'", unit.serial());
  if (unit.is_good()) {
    return refuse(Identity::kForeign,
                  "this module is {}, which has passed; put in the right one, or scrap that first", what);
  }
  if (request.overwrite) return std::nullopt;
  return refuse(Identity::kForeign, "this module is {}, which {}; put in the right one, or add --overwrite",
                what, unit.is_scrapped() ? "was scrapped" : "has failed");
}

Decision decide_for_free_module(const Sighting& module, const Request& request) {
  if (!request.unit) return {Identity::kNew, Action::kProvision};
  const UnitHistory& unit = *request.unit;
  const bool is_unreadable = module.holds == Sighting::kUnreadable;
  if (unit.is_scrapped()) return refuse(Identity::kNew, "'{}' was scrapped; use a new number", unit.serial());
  if (is_other_product(unit, request)) {
    return refuse(Identity::kNew, "'{}' has been issued before, for the product {}; check the number",
                  unit.serial(), unit.last().product);
  }
  // Here only the operator can know who the module is.
  if (unit.is_good() && is_unreadable && request.update) return {Identity::kOutdated, Action::kUpdate, unit};
  if (unit.is_good() && !is_unreadable) {
    return refuse(
        Identity::kNew,
        "'{}' has been issued before, and has passed; if this is that unit, --recheck records that it "
        "has lost its number",
        unit.serial());
  }
  if (unit.is_good() || !request.rework) {
    return refuse(Identity::kNew, "'{}' has been issued before; if that unit failed, use --rework",
                  unit.serial());
  }
  if (request.is_underway(unit.last())) return refuse_as_underway(unit);
  return {Identity::kRework, is_unreadable ? Action::kRework : Action::kReplace, unit};
}

/// Nothing if the doubt is settled.
std::optional<Decision> refuse_suspect(const Sighting& module, const Request& request) {
  if (!module.suspect || (module.unit && (module.is_whole || names(request, module.unit->id())))) {
    return std::nullopt;
  }
  const bool is_vouched_for = names(request, module.suspect->unit) || (request.overwrite && !module.unit);
  if (is_vouched_for && !(module.unit && module.unit->is_good())) return std::nullopt;
  return refuse(
      Identity::kForeign,
      "this may be '{0}', which was cut off while its number was written; if it is, use --rework {0}",
      module.suspect->serial);
}

/// Nothing unless the module has two numbers, and the operator has not said which is its own.
std::optional<Decision> refuse_two_numbers(const Sighting& module, const Request& request) {
  if (!module.rival) return std::nullopt;
  if (names(request, module.unit->id()) && (request.recheck || request.rework)) return std::nullopt;
  return refuse(
      Identity::kForeign,
      "this module has the numbers of both '{}' and '{}', so one of its memories was copied; do not ship "
      "it. Give the number on its label with --recheck, and then with --rework",
      module.unit->serial(), module.rival->serial());
}

/// Whether the operator vouches for a module that shows no number: it was wiped, or the bundle stores none.
bool is_checked_by_name(const Sighting& module, const Request& request) {
  if (!request.recheck || module.unit || !request.unit || !request.unit->is_good()) return false;
  if (is_other_product(*request.unit, request)) return false;
  if (module.holds != Sighting::kUnreadable) return true;
  return !request.update && request.is_verifiable && !request.unit->last().contents.empty();
}

Decision decide_by_identity(const Sighting& module, const Request& request) {
  if (is_checked_by_name(module, request)) return {Identity::kDone, Action::kCheck, request.unit};
  if (const std::optional<Decision> refusal = refuse_two_numbers(module, request)) return *refusal;
  if (const std::optional<Decision> refusal = refuse_suspect(module, request)) return *refusal;
  if (module.suspect && names(request, module.suspect->unit)) return decide_for_free_module(module, request);
  if (module.unit) {
    if (const std::optional<Decision> decision = decide_for_known_module(module, request)) return *decision;
  } else if (module.holds == Sighting::kUnknown && !request.overwrite) {
    return refuse(
        Identity::kForeign,
        "this module holds {}, which this ledger never issued; check --ledger, or add --overwrite",
        module.serial.empty() ? "other data in place of a number" : "the number '" + module.serial + "'");
  }
  return decide_for_free_module(module, request);
}

}  // namespace

bool is_other_product(const UnitHistory& unit, const Request& request) {
  return !unit.last().product.empty() && unit.last().product != request.product;
}

Decision decide(const Sighting& module, const Request& request) {
  if (request.rework && !request.unit) {
    return refuse(Identity::kNew,
                  "'{}' is not in the ledger, so there is nothing to rework; check the number",
                  request.serial);
  }
  if (request.rework && request.unit->is_good()) {
    return refuse(Identity::kNew,
                  "'{}' has passed, and reworking it could give two units one number; to update that unit, "
                  "use --update",
                  request.serial);
  }
  Decision decision = decide_by_identity(module, request);
  if (request.recheck && !request.update && decision.action && decision.action != Action::kCheck) {
    return refuse(
        decision.identity, "this module {}, so there is nothing to check again",
        module.holds == Sighting::kUnreadable ? "has no number that can be read" : "has not passed");
  }
  return decision;
}

}  // namespace panelc
