#include "uploader/production/identity/sighting.h"

#include "uploader/production/identity/contents.h"
#include "uploader/upload/keeping/held_values.h"

namespace panelc {
namespace {

/// Nothing unless the ledger has all of the slot's values, and they suit it.
std::optional<Bytes> recorded_bytes(const UnitSlot& slot, const Attempt& attempt) {
  if (slot.is_checksum() || slot.secret) return std::nullopt;
  std::optional<Bytes> bytes;
  Diagnostics().attempt({}, [&] { bytes = encode_slot(slot, attempt.values); });
  return bytes;
}

/// Half written, or with one wrong byte.
bool is_nearly(const Bytes& found, const Bytes& wanted) {
  const auto [stop, instead] = std::ranges::mismatch(found, wanted);
  if (stop == found.end() || is_erased(found)) return false;
  const ByteView rest(stop + 1, found.end());
  return is_erased(rest) || std::equal(stop + 1, found.end(), instead + 1);
}

/// Whether `found` is `saved` with some of `stray` written over it, which may begin before it.
bool is_overlaid(const Bytes& found, const Bytes& saved, const Bytes& stray) {
  if (found == saved) return false;
  const int first = static_cast<int>(std::ranges::mismatch(found, saved).in1 - found.begin());
  for (int start = first - count_of(stray) + 1; start <= first; ++start) {
    Bytes overlaid = saved;
    for (int i = std::max(0, start); i < std::min(count_of(saved), start + count_of(stray)); ++i) {
      overlaid[i] = stray[i - start];
    }
    if (overlaid == found) return true;
  }
  return false;
}

bool was_written_with(const UnitHistory& unit, const std::string& slot_text) {
  return std::ranges::any_of(unit.attempts,
                             [&](const Attempt& each) { return each.has_key_slot(slot_text); });
}

bool is_screen_slot(const std::string& slot_text) {
  const std::optional<KeySlot> key = key_slot_from_text(slot_text);
  return key && key->slot.kind == UnitSlot::kScreenText;
}

}  // namespace

Sighting Identifier::read_own_slot() {
  if (!key_) return {};
  const Bytes& bytes = module().at(key_->slot.area());
  Sighting sighting{.holds = Sighting::kUnit, .serial = key_->serial_in(bytes, units_.shared_values())};
  if (!sighting.serial.empty()) sighting.unit = ledger_.find(sighting.serial, {units_.slots(), key_->name});
  if (sighting.unit) return sighting;
  bool is_blank = is_erased(bytes) || bytes == Bytes(bytes.size(), 0);
  // Modules come with a start screen of their maker's.
  if (!key_->can_be_written_first())
    is_blank = sighting.serial.empty() || !has_start_screen_of(bundle_, module());
  sighting.holds = is_blank ? Sighting::kNothing : Sighting::kUnknown;
  return sighting;
}

std::optional<UnitHistory> Identifier::unit_in_other_slot(const std::string& slot_text) {
  const std::optional<KeySlot> other = key_slot_from_text(slot_text);
  if (!other || !module().can_read(other->slot.area())) return std::nullopt;
  const std::string serial = other->serial_in(module().at(other->slot.area()));
  if (serial.empty()) return std::nullopt;
  std::optional<UnitHistory> unit = ledger_.find(serial, {{other->slot}, other->name});
  if (!unit || !was_written_with(*unit, slot_text)) return std::nullopt;
  // Any bytes at all read as a number, so that takes more proof than a text.
  const bool is_number = other->slot.kind == UnitSlot::kInteger || other->slot.kind == UnitSlot::kBytes;
  if (is_number && !holds_contents(uploader_, unit->last().contents)) return std::nullopt;
  return unit;
}

Sighting Identifier::read_serial() {
  Sighting sighting = read_own_slot();
  slots_in_ledger_ = ledger_.key_slots();
  if (sighting.unit) return sighting;
  const std::string own = key_ ? key_slot_to_text(*key_) : "";
  for (const std::string& slot_text : slots_in_ledger_) {
    if (slot_text == own || is_screen_slot(slot_text)) continue;
    if (std::optional<UnitHistory> unit = unit_in_other_slot(slot_text)) {
      return {.holds = Sighting::kUnit, .serial = unit->serial(), .unit = unit};
    }
  }
  return sighting;
}

/// Each bundle has the number at a place of its own. `upload` may have put this one's there without a record.
std::vector<UnitHistory> Identifier::units_on_screen() {
  std::vector<UnitHistory> found;
  for (const std::string& slot_text : slots_in_ledger_) {
    if (!is_screen_slot(slot_text)) continue;
    if (std::optional<UnitHistory> unit = unit_in_other_slot(slot_text)) found.push_back(std::move(*unit));
  }
  const std::optional<KeySlot> own = find_screen_slot(units_.slots(), key_ ? key_->name : "", module());
  const std::string serial = own ? own->serial_in(module().at(own->slot.area()), units_.shared_values()) : "";
  if (serial.empty()) return found;
  std::optional<UnitHistory> unit = ledger_.find(serial, {units_.slots(), own->name});
  if (!unit || std::ranges::count(found, unit->id(), &UnitHistory::id) > 0) return found;
  if (has_start_screen_of(bundle_, module())) found.push_back(std::move(*unit));
  return found;
}

void Identifier::ask_start_screen(Sighting& sighting, const Request& request) {
  const std::vector<UnitHistory> shown = units_on_screen();
  if (!sighting.unit && !shown.empty()) {
    sighting = {.holds = Sighting::kUnit, .serial = shown[0].serial(), .unit = shown[0]};
    compare_with_ledger(sighting, request.bundle);
  }
  if (!sighting.unit) return;
  if (std::ranges::count(shown, sighting.unit->id(), &UnitHistory::id) > 0) {
    sighting.screen = Sighting::kAgrees;
    return;
  }
  if (std::ranges::any_of(sighting.unit->last().key_slots, is_screen_slot)) {
    sighting.screen = Sighting::kLacksNumber;
  }
  // A module that is numbered afresh shows its old number until its start screen is written.
  if (shown.empty() || (!sighting.unit->is_good() && !shown[0].is_good())) return;
  sighting.rival = shown[0];
  if (request.unit && request.unit->id() == shown[0].id()) {
    sighting = {.holds = Sighting::kUnit,
                .serial = shown[0].serial(),
                .unit = shown[0],
                .screen = Sighting::kAgrees,
                .rival = sighting.unit};
  }
}

/// A row of schema 1, or of a link that could not read, has no contents. Its bundle may be at hand.
bool Identifier::is_whole(const Attempt& last, const std::string& bundle_hash) {
  if (!last.contents.empty()) return holds_contents(uploader_, last.contents);
  if (last.bundle != bundle_hash) return false;
  UnitValues values = last.values;
  std::erase_if(values, [&](const auto& entry) { return last.secret_digests.contains(entry.first); });
  return holds_contents(uploader_, describe_contents(personalize_where_known(bundle_, values), module()));
}

bool Identifier::has_values(const Attempt& last) {
  return key_ && std::ranges::all_of(units_.slots(), [&](const UnitSlot& slot) {
           if (slot.kind == UnitSlot::kScreenText || !module().can_read(slot.area())) return true;
           const std::optional<Bytes> bytes = recorded_bytes(slot, last);
           return !bytes || *bytes == module().at(slot.area());
         });
}

/// A write whose length was damaged goes on over all behind the number, with whatever was sent next. The
/// module is then known by its number being a byte out of place, or by what it keeps in another memory.
bool Identifier::shows_runaway_write(const std::vector<Region>& saved, const Bytes& number) {
  const Bytes& found = module().at(key_->slot.area());
  if (is_erased(found)) return false;
  std::vector<Region> elsewhere = saved;
  std::erase_if(elsewhere, [&](const Region& region) { return region.memory == key_->slot.memory; });
  if (!module().shows(elsewhere)) return false;
  const bool is_shifted = number.size() > 1 && (std::equal(found.begin() + 1, found.end(), number.begin()) ||
                                                std::equal(number.begin() + 1, number.end(), found.begin()));
  const auto is_used = [](const Region& region) { return !is_erased(region.bytes); };
  // A number that can be read is no junk, and several modules may keep the same bytes.
  const bool is_junk = key_->slot.kind != UnitSlot::kText || key_->serial_in(found).empty();
  return is_shifted || (is_junk && std::ranges::any_of(elsewhere, is_used));
}

/// Nothing but the number had been sent, so that is all that can have gone astray.
bool Identifier::shows_signs_of(const KeptCopy& copy, const Sighting& sighting) {
  const std::optional<Bytes> number = recorded_bytes(key_->slot, copy.attempt);
  if (!number || (sighting.unit && sighting.unit->id() == copy.attempt.unit)) return false;
  if (!sighting.unit && shows_runaway_write(kept_from_text(copy.content), *number)) return true;
  bool holds_stray = false;
  for (const Region& saved : kept_from_text(copy.content)) {
    if (module().shows({saved})) continue;
    if (saved.memory != key_->slot.memory || !module().can_read(area_of(saved)) ||
        !is_overlaid(module().at(area_of(saved)), saved.bytes, *number)) {
      return false;
    }
    holds_stray = true;
  }
  return holds_stray || is_nearly(module().at(key_->slot.area()), *number);
}

/// A row of schema 1 has no contents, so any module may hold what it held.
bool Identifier::is_left_behind(const UnitHistory& unit) {
  std::set<std::string> tried{unit.last().contents};
  return std::ranges::any_of(unit.attempts, [&](const Attempt& earlier) {
    return earlier.passed() && tried.insert(earlier.contents).second &&
           (earlier.contents.empty() || holds_contents(uploader_, earlier.contents));
  });
}

void Identifier::compare_with_ledger(Sighting& sighting, const std::string& bundle_hash) {
  if (!sighting.unit) return;
  const Attempt& last = sighting.unit->last();
  sighting.is_as_it_passed = sighting.unit->failed_only_a_check() && is_whole(last, bundle_hash);
  if (!sighting.unit->is_good()) return;
  sighting.is_whole = is_whole(last, bundle_hash);
  sighting.has_values = has_values(last);
  sighting.has_changes = !units_.changes_for(last).empty();
  sighting.is_left_behind = !sighting.is_whole && is_left_behind(*sighting.unit);
}

void Identifier::examine(Sighting& sighting, const Request& request) {
  compare_with_ledger(sighting, request.bundle);
  if (!sighting.is_whole) ask_start_screen(sighting, request);
  if (sighting.holds == Sighting::kUnreadable && request.recheck && request.unit) {
    sighting.is_like_named_unit = holds_contents(uploader_, request.unit->last().contents);
  }
  if (!key_ || sighting.is_whole) return;
  for (const KeptCopy& copy : ledger_.kept_copies_of_unmarked()) {
    if (!shows_signs_of(copy, sighting)) continue;
    sighting.suspect = copy.attempt;
    sighting.suspect_kept = copy.content;
    return;
  }
}

}  // namespace panelc
