// Which copy of the kept areas, if any, belongs to the module in the socket.
//
// A unit with a serial number has its copy in the ledger, so any station can put it back. The copy stays
// there from the claim until the areas have been seen whole.
#pragma once

#include "uploader/production/identity/decision.h"
#include "uploader/production/ledger/ledger.h"
#include "uploader/upload/keeping/kept_areas.h"

namespace panelc {

/// Nothing if what the module holds now is to be kept. Throws InputError if that cannot be told.
std::optional<KeptCopy> copy_for(const Sighting& sighting, const Decision& decision, KeptChoice choice,
                                 Ledger& ledger, FirstReading& module);

}  // namespace panelc
