// Streams in the form that the C runtime plays: an array in flash, which needs no pointers and no RAM.
//
//   00              the end
//   01 to EF        that many bytes follow, to be sent
//   F0 to F5, word  wait in µs, wait in ms, await a byte, set D/C, set reset, drain the input
//   F6 to F8, a, o  a placeholder: send argument a plus the signed offset o, as a byte, escaped or in decimal
//   F9, 6 bytes     a placeholder that sends some bits of its argument; see panelc_command()
//
// Words are big-endian. runtime/streams.h names the codes and plays them.
#pragma once

#include "backends/protocol/backend.h"

namespace panelc {

/// A change of rate is left out: firmware makes it itself, after the start function.
Bytes to_bytecode(const Template& stream, const Backend& backend);

/// In arrays that avr-gcc accepts, to be played in turn. With `drain`, stale input is read away first.
std::vector<Bytes> to_bytecode_arrays(const Stream& stream, const Backend& backend, bool drain = false);

}  // namespace panelc
