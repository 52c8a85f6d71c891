// Names in a generated header that firmware may have from elsewhere.
//
// pause.png gives the array `pause`, which does not compile beside <unistd.h>. Logo.h and logo.h get one
// include guard, so the second is skipped without a word. Renaming them would break the firmware that does
// not include both, so they are only warned of.
#pragma once

#include "core/base/files.h"

namespace panelc {

/// Looks at the headers that are about to be written, and at those of ours that are in their folders already.
/// `remedy` says how the user chooses another name.
std::vector<Diagnostic> find_name_clashes(std::span<const OutputFile> headers, std::string_view remedy);

}  // namespace panelc
