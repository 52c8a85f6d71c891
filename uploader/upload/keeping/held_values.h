// The values that a module already has, for an upload that is not given them.
//
// Leaving the slots out is not enough: the start screen would lose its serial number, and a checksum would go
// stale when a constant under it changes. So the values are read from the module, and everything is made from
// them afresh. They are believed only if the module's own checksum agrees, since a slot may have moved.
#pragma once

#include "backends/bundle/bundle.h"
#include "uploader/upload/keeping/kept_areas.h"

namespace panelc {

struct HeldValues {
  UnitValues values;                 ///< With those that were given.
  std::vector<std::string> kept;     ///< The names that came from the module.
  std::vector<std::string> lacking;  ///< Those that it has none of, or that cannot be read.
  bool is_blank = false;             ///< It is known to have no values at all.
};

class UnsoundValues : public Error {
 public:
  explicit UnsoundValues(const std::string& message) : Error(Failure::kInput, message) {}
};

/// Throws UnsoundValues if the module has values that cannot be made out.
HeldValues read_held_values(const Bundle& bundle, const UnitValues& given, FirstReading& module);

/// Leaves out each slot that lacks a value, and each checksum over one.
std::vector<Region> personalize_where_known(const Bundle& bundle, const UnitValues& values);

/// Whether the start screen and the fonts are the bundle's, so that its screen slots mean what they say.
bool has_start_screen_of(const Bundle& bundle, FirstReading& module);

}  // namespace panelc
