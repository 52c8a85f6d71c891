// Reuse, done on the YAML tree before any key is given a meaning: variables and per-device overrides.
#pragma once

#include <map>

#include "backends/device/device.h"
#include "core/base/files.h"

namespace panelc {

using Variables = std::map<std::string, Node>;

inline constexpr int kMostCopies = 1000;

/// Whether an entry of a list is `repeat: {...}`.
bool is_repeat(const Node& node);

/// Counts the values that reuse produces, so that a few lines cannot grow without bound.
class ExpansionBudget {
 public:
  /// Throws InputError, at `where`, once it is spent.
  void spend(const Node& node, const Location& where);

 private:
  int64_t left_ = 2'000'000;
};

/// Replaces ${name} in every value. One that stands alone may stand for a list or a map; $${ stays as ${.
/// A repeat has variables of its own, so this also turns its `item` into the list of its copies.
void substitute(Node& node, const Variables& variables, ExpansionBudget& budget, Diagnostics& diagnostics);

/// In every map, lays the entries of `on_device` that match the device over the other keys.
void apply_device_overrides(Node& node, const Device& device, Diagnostics& diagnostics);

bool has_device_overrides(const Node& node);

/// Notes in every place of a component's copy where it was used.
void mark_use(Node& node, const std::shared_ptr<const Location>& use);

}  // namespace panelc
