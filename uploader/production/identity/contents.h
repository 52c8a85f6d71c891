// What the ledger says that a unit holds, in a form that can be checked without the bundle that wrote it: the
// areas that can be read back, and a SHA-256 of their bytes.
//
//     eeprom 0 16,flash 0 212,9f86d081...
#pragma once

#include "uploader/upload/upload.h"

namespace panelc {

/// Empty if nothing can be read.
std::string describe_contents(std::vector<Region> regions, const FirstReading& module);

/// False also if it cannot be read over this link. Throws LinkError.
bool holds_contents(Uploader& uploader, std::string_view contents);

}  // namespace panelc
