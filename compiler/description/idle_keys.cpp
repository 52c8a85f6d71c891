#include "compiler/description/idle_keys.h"

namespace panelc {
namespace {

bool asks_for_nothing(const Key* key, const Node& value) {
  if (!key || value.kind != Node::Kind::kScalar) return false;
  const std::string_view usual = key->fallback.kind == Fallback::kValue ? key->fallback.text : "0";
  return to_lower(value.text) == usual;
}

}  // namespace

IdleKeys::Readings& IdleKeys::readings_of(const Node& key) {
  const Location& where = key.location;
  return readings_[{where.source ? where.source->name : "", where.line, where.column}];
}

void IdleKeys::add(const Node& map, const KeyTable& table, const std::vector<IdleKey>& idle) {
  for (const Node::Entry& entry : map.entries) {
    const IdleKey* const found = find_named(idle, entry.key.text);
    if (!found) {
      readings_of(entry.key).has_effect = true;
    } else if (!asks_for_nothing(table.find(entry.key.text), entry.value)) {
      add_one(entry, found->severity, found->why);
    }
  }
}

void IdleKeys::add_one(const Node::Entry& entry, Severity severity, const std::string& why) {
  std::optional<Diagnostic>& first = readings_of(entry.key).first_idle;
  if (!first) {
    first = {severity, entry.key.location, fmt::format("'{}' has no effect {}", entry.key.text, why)};
  }
}

void IdleKeys::report(bool serves_several_devices, Diagnostics& diagnostics) const {
  for (const auto& [place, readings] : readings_) {
    if (readings.has_effect || !readings.first_idle) continue;
    const Diagnostic& idle = *readings.first_idle;
    if (idle.severity == Severity::kNote || serves_several_devices) {
      diagnostics.note(idle.location, "unused-key", idle.message);
    } else {
      diagnostics.warn(idle.location, "unused-key", idle.message);
    }
  }
}

}  // namespace panelc
