#include "uploader/upload/keeping/held_values.h"

#include "uploader/upload/keeping/slot_values.h"

namespace panelc {
namespace {

bool is_on_screen(const UnitSlot& slot) {
  return slot.kind == UnitSlot::kScreenText;
}

bool uses(const UnitSlot& slot, const std::string& name) {
  return std::ranges::count(names_in_pattern(slot.pattern), name) > 0;
}

class ValueFinder {
 public:
  ValueFinder(const Bundle& bundle, const UnitValues& given, FirstReading& module)
      : bundle_(bundle), module_(module), given_(given), held_{.values = given} {
    for (const UnitSlot& slot : bundle.unit_slots) {
      if (!slot.is_checksum() && module.can_read(slot.area())) readable_.push_back(&slot);
    }
  }

  HeldValues find() {
    if (lacking().empty()) return held_;
    held_.is_blank = is_blank();
    if (!held_.is_blank) {
      // A number has lost its spelling, such as leading zeros, so it is asked last.
      for (const auto kind : {UnitSlot::kText, UnitSlot::kScreenText, UnitSlot::kInteger, UnitSlot::kBytes}) {
        for (const UnitSlot* const slot : readable_) {
          if (slot->kind == kind) take_from(*slot);
        }
      }
      for (const std::string& name : lacking()) {
        const auto has_it = [&](const UnitSlot* slot) { return uses(*slot, name); };
        if (std::ranges::any_of(readable_, has_it)) refuse(name, "cannot be made out");
      }
    }
    require_screen_to_agree();
    require_second_witness();
    held_.lacking = lacking();
    return held_;
  }

 private:
  std::vector<std::string> lacking() const {
    std::vector<std::string> names = value_names(bundle_.unit_slots);
    std::erase_if(names, [&](const std::string& name) { return held_.values.contains(name); });
    return names;
  }

  bool is_filled_with(const Area& area, uint8_t byte) { return module_.at(area) == Bytes(area.size, byte); }

  /// The start screen is asked only where nothing else holds a value.
  bool is_blank() {
    if (readable_.empty()) return false;
    const bool only_on_screen =
        std::ranges::all_of(readable_, [](auto* slot) { return is_on_screen(*slot); });
    return std::ranges::all_of(readable_, [&](const UnitSlot* slot) {
      if (is_on_screen(*slot) && !only_on_screen) return true;
      if (slot->kind == UnitSlot::kText && is_filled_with(slot->area(), 0)) return true;
      if (!is_on_screen(*slot)) return is_filled_with(slot->area(), kErasedByte);
      const auto start = std::ranges::find(bundle_.regions, Role::kStartScreen, &Region::role);
      if (start == bundle_.regions.end()) return true;
      return is_filled_with({start->memory, start->address, kGlance}, kErasedByte) ||
             (is_filled_with(slot->area(), slot->padding) && has_start_screen_of(bundle_, module_));
    });
  }

  void take_from(const UnitSlot& slot) {
    std::vector<std::string> wanted = lacking();
    std::erase_if(wanted, [&](const std::string& name) { return !uses(slot, name); });
    if (wanted.empty() || (is_on_screen(slot) && !has_start_screen_of(bundle_, module_))) return;
    require_sound_checksums(slot, wanted[0]);
    const Bytes& bytes = module_.at(slot.area());
    std::optional<UnitValues> found = decode_slot(slot, bytes);
    if (!found) found = decode_slot(slot, bytes, held_.values);
    if (!found) return;
    for (const std::string& name : wanted) {
      if (is_on_screen(slot) && found->at(name).empty()) continue;
      if (slot.kind == UnitSlot::kInteger || slot.kind == UnitSlot::kBytes) require_no_spelling(name);
      held_.values[name] = found->at(name);
      held_.kept.push_back(name);
    }
  }

  /// It does not if the EEPROM was wiped, or copied from another unit. Writing would lose the only trace of
  /// that.
  void require_screen_to_agree() {
    for (const UnitSlot* const slot : readable_) {
      if (!is_on_screen(*slot)) continue;
      for (const auto& [name, shown] : decode_slot(*slot, module_.at(slot->area())).value_or(UnitValues())) {
        const bool is_lost = !held_.values.contains(name);
        const bool differs = std::ranges::count(held_.kept, name) > 0 && held_.values.at(name) != shown;
        if (!shown.empty() && (is_lost || differs) && has_start_screen_of(bundle_, module_)) {
          refuse(name, "is not the same on its start screen and in its EEPROM");
        }
      }
    }
  }

  /// An EEPROM is easily copied, and an upload would make the copy whole. So values are taken from it only if
  /// the start screen, or the user, has the same for what both hold.
  void require_second_witness() {
    if (held_.kept.empty()) return;
    for (const UnitSlot* const screen : readable_) {
      if (!is_on_screen(*screen)) continue;
      for (const std::string& name : names_in_pattern(screen->pattern)) {
        const std::optional<std::string> stored = value_off_screen(name);
        if (!stored || is_witnessed(*screen, name, *stored)) continue;
        throw UnsoundValues(fmt::format(
            "the module's {0} is in its EEPROM but not on its start screen, so the EEPROM may be a copy of "
            "another's; if it has the {0} that its label has, give that with --set {0}=VALUE, and otherwise "
            "give every value",
            name));
      }
    }
  }

  std::optional<std::string> value_off_screen(const std::string& name) {
    for (const UnitSlot* const slot : readable_) {
      if (is_on_screen(*slot) || !uses(*slot, name) || is_filled_with(slot->area(), kErasedByte)) continue;
      const std::optional<UnitValues> found = decode_slot(*slot, module_.at(slot->area()));
      if (found && !found->at(name).empty()) return found->at(name);
    }
    return std::nullopt;
  }

  bool is_witnessed(const UnitSlot& screen, const std::string& name, const std::string& stored) {
    const auto has_it = [&](const UnitValues& values) {
      return values.contains(name) && canonical_value(bundle_.unit_slots, name, values.at(name)) ==
                                          canonical_value(bundle_.unit_slots, name, stored);
    };
    if (has_it(given_) || has_it(decode_slot(screen, module_.at(screen.area())).value_or(UnitValues())))
      return true;
    return !has_start_screen_of(bundle_, module_) && other_start_screen_has(stored);
  }

  /// Another bundle has the text at a place of its own, and may have had a longer start screen.
  bool other_start_screen_has(const std::string& text) {
    constexpr int kStep = 256;
    constexpr int kBeyond = 4096;
    const auto start = std::ranges::find(bundle_.regions, Role::kStartScreen, &Region::role);
    if (start == bundle_.regions.end()) return false;
    std::string seen;
    for (Area area{start->memory, start->address, kStep};
         area.address < start->end() + kBeyond && module_.can_read(area); area.address += kStep) {
      if (seen.empty() && is_filled_with(area, kErasedByte)) break;
      seen += as_text(module_.at(area));
      if (seen.find(text) != std::string::npos) return true;
    }
    return false;
  }

  void require_no_spelling(const std::string& name) const {
    for (const UnitSlot& slot : bundle_.unit_slots) {
      if ((is_on_screen(slot) || slot.kind == UnitSlot::kText) && uses(slot, name)) {
        refuse(name, "can be read only as a number, which does not say how it is written");
      }
    }
  }

  void require_sound_checksums(const UnitSlot& slot, const std::string& name) {
    for (const UnitSlot& checksum : bundle_.unit_slots) {
      if (!checksum.is_checksum() || !overlap(checksum.covered_area(), slot.area())) continue;
      if (encode_checksum(checksum, module_.regions_at({checksum.covered_area()})) !=
          module_.at(checksum.area())) {
        refuse(name, "does not agree with its checksum");
      }
    }
  }

  [[noreturn]] static void refuse(const std::string& name, std::string_view why) {
    throw UnsoundValues(fmt::format(
        "the module's {0} {1}, so it cannot be kept; give --set {0}=VALUE, or --blank to write no values",
        name, why));
  }

  const Bundle& bundle_;
  FirstReading& module_;
  const UnitValues& given_;
  HeldValues held_;
  std::vector<const UnitSlot*> readable_;
};

}  // namespace

HeldValues read_held_values(const Bundle& bundle, const UnitValues& given, FirstReading& module) {
  return ValueFinder(bundle, given, module).find();
}

std::vector<Region> personalize_where_known(const Bundle& bundle, const UnitValues& values) {
  std::vector<UnitSlot> slots;
  std::vector<Area> left_out;
  for (const UnitSlot& slot : bundle.unit_slots) {
    const auto is_known = [&](const std::string& name) { return values.contains(name); };
    if (std::ranges::all_of(names_in_pattern(slot.pattern), is_known) &&
        !overlaps_any(slot.covered_area(), left_out)) {
      slots.push_back(slot);
    } else {
      left_out.push_back(slot.area());
    }
  }
  return personalize(bundle.regions, slots, values);
}

bool has_start_screen_of(const Bundle& bundle, FirstReading& module) {
  std::vector<Area> ignored;
  for (const UnitSlot& slot : bundle.unit_slots) ignored.push_back(slot.area());
  for (const Region& region : bundle.regions) {
    if (region.role != Role::kStartScreen && region.role != Role::kFont) continue;
    // The first byte is erased while an upload is under way.
    if (region.role == Role::kStartScreen) ignored.push_back({region.memory, region.address, 1});
    for (const Area& area : without(area_of(region), ignored)) {
      if (!module.shows({within(region, area)})) return false;
    }
  }
  return true;
}

}  // namespace panelc
