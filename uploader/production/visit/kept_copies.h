// Which copy of the kept areas, if any, belongs to the module in the socket.
//
// A unit with a serial number has its copy in the ledger, so any station can put it back. The copy stays
// there from the claim until the areas have been seen whole. But the module may have been calibrated anew
// in the meantime, so the copy goes back unasked only over what an erase has left.
#pragma once

#include "uploader/production/identity/decision.h"
#include "uploader/production/ledger/ledger.h"
#include "uploader/upload/keeping/kept_areas.h"

namespace panelc {

struct CopyChoice {
  std::optional<KeptCopy> copy;  ///< Nothing if what the module holds now is to be kept.
  std::string refusal;           ///< The question for the operator, if that cannot be told.
};

CopyChoice copy_for(const Sighting& sighting, const Decision& decision, KeptChoice choice, Ledger& ledger,
                    FirstReading& module);

}  // namespace panelc
