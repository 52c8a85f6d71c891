#include "uploader/production/visit/visit.h"

#include "uploader/production/identity/contents.h"
#include "uploader/production/identity/sighting.h"
#include "uploader/production/visit/kept_copies.h"
#include "uploader/production/visit/own_values.h"

namespace panelc {
namespace {

/// Every byte that the bundle can write, whatever the values are.
std::vector<Region> outline_of(const Bundle& bundle) {
  std::vector<Region> regions = bundle.regions;
  for (const UnitSlot& slot : bundle.unit_slots) {
    if (slot.kind != UnitSlot::kScreenText) regions.push_back({slot.memory, slot.address, Bytes(slot.size)});
  }
  return regions;
}

/// Rework may be started without the --key or the --counter that said which value that is.
std::string key_of(const UnitHistory& unit, const std::string& usual) {
  const UnitValues& values = unit.first().values;
  if (values.contains(usual) && values.at(usual) == unit.serial()) return usual;
  const auto found = std::ranges::find(values, unit.serial(), &UnitValues::value_type::second);
  return found == values.end() ? usual : found->first;
}

}  // namespace

Visit::Visit(const Station::Setup& setup, const PortName& port, const std::string& serial, Session& session,
             Uploader& uploader, UnitResult& result)
    : bundle_(setup.bundle),
      ledger_(setup.ledger),
      units_(setup.units),
      options_(setup.options),
      serial_(serial.empty() ? units_.only_serial() : serial),
      session_(session),
      uploader_(uploader),
      module_(uploader.before_writing()),
      result_(result),
      attempt_(result.attempt),
      kept_file_(port, uploader) {}

void Visit::run() {
  const Request asked = request();
  answer_for(asked.unit, asked);
  uploader_.connect();
  require_verifiable();
  uploader_.announce({Activity::kIdentify});
  key_ =
      find_key_slot(units_.slots(), asked.unit ? key_of(*asked.unit, units_.key()) : units_.key(), module_);
  Identifier identifier(bundle_, units_, ledger_, uploader_, key_);
  Sighting sighting = identifier.read_serial();
  if (sighting.unit) answer_for(sighting.unit, asked);
  identifier.examine(sighting, asked);
  if (sighting.unit) answer_for(sighting.unit, asked);

  const Decision decision = decide(sighting, asked);
  result_.identity = decision.identity;
  if (!decision.refusal.empty()) refuse(decision.refusal);
  if (!decision.action) {
    result_.status = UnitResult::kAlreadyDone;
  } else if (decision.action == Action::kCheck) {
    check_again(*decision.unit, sighting.is_whole || sighting.is_like_named_unit);
  } else {
    write(sighting, decision);
  }
  if (decision.unit)
    result_.unchanged = units_.changes_for(decision.action ? attempt_ : decision.unit->last());
}

/// Says whose failure it is if the module falls silent before an attempt is recorded. Only the operator's
/// word makes it a unit's, since a number that has been read may be a copy.
void Visit::answer_for(const std::optional<UnitHistory>& unit, const Request& asked) {
  const bool is_named = unit && asked.unit && unit->id() == asked.unit->id();
  attempt_.serial = unit ? unit->serial() : "";
  const bool is_meant = is_named && !is_other_product(*unit, asked) && !(asked.rework && unit->is_good());
  attempt_.unit = is_meant ? unit->id() : 0;
}

void Visit::refuse(const std::string& why) {
  Attempt refused = attempt_;
  refused.detail = why;
  ledger_.note_refusal(refused);
  throw Error(Failure::kInput, why);
}

/// Before a number is spent on it.
void Visit::require_verifiable() const {
  if (!options_.require_verified || is_verifiable()) return;
  throw VerificationError(
      "this unit cannot be read back over this link, and it must be verified; wire the module's output. "
      "Nothing "
      "was written");
}

bool Visit::is_verifiable() const {
  const auto can_read = [&](const Area& area) { return module_.can_read(area); };
  return uploader_.programmer().probe() && std::ranges::all_of(areas_of(outline_of(bundle_)), can_read) &&
         std::ranges::all_of(bundle_.kept, can_read);
}

Request Visit::request() {
  return {.product = bundle_.name,
          .bundle = options_.bundle_hash,
          .serial = serial_,
          .unit = serial_.empty() ? std::nullopt : ledger_.find(serial_, units_.uniqueness()),
          .rework = options_.rework,
          .update = options_.update,
          .recheck = options_.recheck,
          .overwrite = options_.overwrite,
          .is_verifiable = is_verifiable(),
          .is_underway = [this](const Attempt& other) { return ledger_.is_underway(other, attempt_.port); }};
}

void Visit::check_again(const UnitHistory& unit, bool is_whole) {
  Attempt check = unit.check_by(attempt_);
  check.incomplete = !is_whole;
  ledger_.resume(check, unit);
  attempt_ = std::move(check);
  if (!is_whole) {
    throw VerificationError(
        "the module does not hold what '{}' passed with; that unit now counts as failed, so check this one's "
        "label, and use --rework",
        unit.serial());
  }
  pass(is_verifiable());
}

void Visit::save_kept_areas(const Sighting& sighting, const Decision& decision) {
  const std::vector<Region> outline = outline_of(bundle_);
  std::vector<Region> saved;
  if (key_ && key_->can_be_written_first()) {
    const CopyChoice chosen = copy_for(sighting, decision, options_.kept, ledger_, module_);
    if (!chosen.refusal.empty()) refuse(chosen.refusal);
    if (chosen.copy) {
      saved = kept_from_text(chosen.copy->content);
      kept_copy_owner_ = chosen.copy->attempt.unit;
    }
    kept_copy_ = kept_to_text(saved.empty() ? module_.regions_at(bundle_.kept) : saved);
  }
  if (decision.identity == Identity::kRework) uploader_.note_earlier_cut();
  if (!kept_copy_) kept_file_.save(outline, options_.kept);
  if (!kept_file_.restores()) uploader_.keep(outline, saved);
  restores_ = kept_file_.restores() || !module_.shows(saved);
}

void Visit::drop_kept_copies() {
  if (!kept_copy_) kept_file_.remove_if_whole();
  if (!kept_copy_ || !uploader_.has_seen_kept_whole() || attempt_.id == 0) return;
  // A number that went astray is found by the copy of its attempt.
  if (attempt_.unmarked && !attempt_.incomplete) return;
  ledger_.drop_kept_copies(attempt_.unit, *kept_copy_);
  if (kept_copy_owner_ != 0 && kept_copy_owner_ != attempt_.unit) {
    ledger_.drop_kept_copies(kept_copy_owner_, *kept_copy_);
  }
}

void Visit::write(const Sighting& sighting, const Decision& decision) {
  UploadResult upload;
  save_kept_areas(sighting, decision);
  try {
    if (decision.unit) {
      resume(*decision.unit, *decision.action);
    } else if (!claim_new()) {
      result_.status = UnitResult::kNoneLeft;
      drop_kept_copies();
      return;
    }
    if (mark_) {
      uploader_.write_first(*mark_);
      ledger_.note_marked(attempt_);
    }
    upload = uploader_.write(regions_, bundle_.settings);
  } catch (const Error&) {
    attempt_.incomplete = uploader_.is_known_incomplete();
    Diagnostics().attempt({}, [&] { drop_kept_copies(); });
    throw;
  }
  drop_kept_copies();
  pass(upload.verified());
}

std::optional<Region> Visit::mark_for(const UnitValues& values) const {
  if (!key_ || !key_->can_be_written_first()) return std::nullopt;
  const UnitSlot& slot = key_->slot;
  return Region{slot.memory, slot.address, encode_slot(slot, values), Role::kData, slot.pattern};
}

std::vector<std::string> Visit::key_slots() const {
  if (!key_) return {};
  std::vector<std::string> slots{key_slot_to_text(*key_)};
  const std::optional<KeySlot> on_screen = find_screen_slot(units_.slots(), key_->name, module_);
  if (on_screen && key_->can_be_written_first()) slots.push_back(key_slot_to_text(*on_screen));
  return slots;
}

/// The attempt is a copy, so that a result never names a number that was not claimed.
Attempt Visit::prepare(const UnitValues& values, Action action) {
  regions_ = personalize(bundle_.regions, units_.slots(), values);
  mark_ = mark_for(values);
  if (mark_ && module_.shows({*mark_})) mark_.reset();
  Attempt attempt = attempt_;
  attempt.action = action;
  // Recorded with the claim, so that it leaves a trace even if this attempt is cut off too.
  if (restores_) attempt.detail = "kept areas restored from the copy that was saved before a cut";
  record_values(values, units_, attempt);
  attempt.contents = describe_contents(regions_, module_);
  attempt.key_slots = key_slots();
  attempt.unmarked = mark_.has_value();
  return attempt;
}

void Visit::resume(const UnitHistory& unit, Action action) {
  Attempt attempt = prepare(values_of_known_unit(unit, options_.update, units_, module_), action);
  if (attempt.lot.empty()) attempt.lot = unit.last().lot;
  Uniqueness uniqueness = units_.uniqueness();
  uniqueness.key = key_of(unit, uniqueness.key);
  ledger_.resume(attempt, unit, uniqueness, kept_copy_);
  attempt_ = std::move(attempt);
}

bool Visit::try_to_claim(const UnitValues& values) {
  // A module with such a number would be taken for a blank one.
  if (const std::optional<Region> mark = mark_for(values); mark && is_erased(mark->bytes)) return false;
  Attempt attempt = prepare(values, Action::kProvision);
  attempt.serial = units_.key().empty() ? "" : values.at(units_.key());
  if (!ledger_.claim(attempt, units_.uniqueness(), kept_copy_)) return false;
  attempt_ = std::move(attempt);
  return true;
}

bool Visit::claim_new() {
  attempt_.serial.clear();
  attempt_.unit = 0;
  if (!serial_.empty()) {
    if (try_to_claim(units_.find(serial_))) return true;
    throw InputError("'{}' has been issued before, or is stored as erased memory is; use another number",
                     serial_);
  }
  bool has_claimed = false;
  ledger_.in_turn([&] { has_claimed = claim_next(); });
  return has_claimed;
}

bool Visit::claim_next() {
  while (std::optional<UnitValues> values = units_.next()) {
    try {
      if (try_to_claim(*values)) return true;
    } catch (const DuplicateValue&) {
      throw;
    } catch (const Error&) {
      units_.put_back(std::move(*values));
      throw;
    }
  }
  return false;
}

void Visit::pass(bool is_verified) {
  attempt_.outcome = is_verified ? Outcome::kVerified : Outcome::kWritten;
  attempt_.retries = uploader_.retries();
  uploader_.disconnect();
  for (const UnitCheck& check : options_.checks) check(attempt_, session_);
  result_.status = is_verified ? UnitResult::kPass : UnitResult::kUnverified;
}

}  // namespace panelc
