// NAME_check, with which firmware finds out whether the module holds its build.
//
// backends/bundle/fingerprint.h says why it reads everything back. The firmware has no room for a copy, so it
// keeps a table, which runtime/check.h walks. Each entry is the bytecode of a request, the size of the reply
// in two bytes and its CRC-32 in four, high byte first. An empty request ends the table.
#pragma once

#include "compiler/firmware/c/c_draft.h"
#include "compiler/result/project.h"

namespace panelc {

void write_c_check(const Project& project, CDraft& out);

}  // namespace panelc
