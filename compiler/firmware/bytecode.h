// Streams in the form that the C runtime plays.
#pragma once

#include "backends/protocol/backend.h"

namespace panelc {

/// A change of rate is left out: firmware makes it itself, after the start function.
Bytes to_bytecode(const Template& stream, const Backend& backend);

/// In arrays that avr-gcc accepts, to be played in turn. With `drain`, stale input is read away first.
std::vector<Bytes> to_bytecode_arrays(const Stream& stream, const Backend& backend, bool drain = false);

}  // namespace panelc
