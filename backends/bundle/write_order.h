// The order of writing that leaves a module bootable wherever the power may fail.
//
// A module runs whatever stands at the start screen's address, and junk there can hang it for good. So on a
// flash chip the start screen is erased first, and its first byte is written last: until then the FF there is
// an empty start screen. Memory that needs no erasing cannot be guarded in this way.
#pragma once

#include "backends/protocol/programmer.h"

namespace panelc {

/// What one sector must hold, or one region of a memory without sectors.
struct WriteUnit {
  Memory memory;
  Area area;
  std::vector<Region> pieces;  ///< In order of address, within the area.
};

struct WriteOrder {
  std::vector<WriteUnit> units;

  /// The start screen's first byte. `units` has FF in its place, and its sector first.
  std::optional<Region> boot_byte;
};

WriteOrder order_writes(const Programmer& programmer, std::vector<Region> regions);

/// Cuts a region into what single commands can write.
std::vector<Region> write_pieces(const Programmer& programmer, const Memory& memory, const Region& region);

/// All of an upload as one stream, for a host that compares nothing: firmware that installs by itself.
Stream install_stream(const Programmer& programmer, const std::vector<Region>& regions,
                      const Settings& wanted);

bool has_start_screen(const std::vector<Region>& regions);

}  // namespace panelc
