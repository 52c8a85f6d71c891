// A unit's values as they go into the module, and as they go into the ledger, which is without the secrets.
#pragma once

#include "uploader/production/ledger/attempt.h"
#include "uploader/production/units.h"
#include "uploader/upload/keeping/kept_areas.h"

namespace panelc {

/// Sets the attempt's `values` and `secret_digests`.
void record_values(const UnitValues& values, const UnitSource& units, Attempt& attempt);

/// For a further attempt: what the ledger has, and what it lacks from the list or --set. For an update those
/// come first. A secret comes from them or from the module, and must be the one that the unit had. Throws
/// InputError.
UnitValues values_of_known_unit(const UnitHistory& unit, bool is_update, const UnitSource& units,
                                FirstReading& module);

}  // namespace panelc
