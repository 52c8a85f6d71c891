// Keys that are spelt well and do nothing, such as `anchor` in a row.
//
// One line of a description can be read many times: a style by each of its items, a component at each use. It
// is idle only if it does nothing in any of them, so the readings are counted and reported at the end.
//
// An idle key is a warning if it asks for something that the panel does not show. It is only a note if the
// picture may be what was meant, and so is any in a description with `on_device`, where it may serve another
// device.
#pragma once

#include <map>

#include "core/config/key_reader.h"

namespace panelc {

struct IdleKey {
  std::string_view name;
  Severity severity = Severity::kWarning;
  std::string why;  ///< Follows "'anchor' has no effect", and ends in the remedy.
};

class IdleKeys {
 public:
  /// One reading of a map. Those of `idle` that it lacks, or gives their default, are passed over.
  void add(const Node& map, const KeyTable& table, const std::vector<IdleKey>& idle);

  /// For a map that is read only once.
  void add_one(const Node::Entry& entry, Severity severity, const std::string& why);

  void report(bool serves_several_devices, Diagnostics& diagnostics) const;

 private:
  struct Readings {
    bool has_effect = false;
    std::optional<Diagnostic> first_idle;
  };

  Readings& readings_of(const Node& key);

  /// By file, line and column.
  std::map<std::tuple<std::string, int, int>, Readings> readings_;
};

}  // namespace panelc
