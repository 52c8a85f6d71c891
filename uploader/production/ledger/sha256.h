// The ledger names a bundle by its SHA-256, so that anyone can check a file against it with sha256sum.
#pragma once

#include <string>

#include "core/base/bytes.h"

namespace panelc {

/// 64 hexadecimal digits, in lower case.
std::string sha256_text(ByteView bytes);

}  // namespace panelc
