// What an upload must leave as it found it.
//
// A command's address and length carry no checksum, so one damaged byte can send an erase or a write
// anywhere. That cannot be prevented, only undone. So what is precious is read first, is compared at the end
// like the bundle's own bytes, and is written back if it differs. Precious are the areas that the description
// declares, the rest of the EEPROM, and the start of flash, where junk can hang the module.
#pragma once

#include <map>

#include "backends/bundle/areas.h"
#include "uploader/upload/memory_reader.h"

namespace panelc {

/// Remembers what a module held before anything was written. Each call may throw LinkError.
class FirstReading {
 public:
  FirstReading(const Programmer& programmer, MemoryReader& reader)
      : memories_(programmer.memories()), reader_(reader) {}

  bool can_read(const Area& area) const;

  /// Read until two readings agree, the first time that it is asked for.
  const Bytes& at(const Area& area);

  /// Of those that can be read.
  std::vector<Region> regions_at(const std::vector<Area>& areas);

  /// Whether the module held just these bytes.
  bool shows(const std::vector<Region>& regions);

  /// Whether it held these bytes, or what an erase and a cut leave of them: in each sector their beginning at
  /// most, and then erased bytes. A memory without sectors has all of them or none.
  bool shows_whole_or_erased(const Region& saved);

 private:
  std::vector<Memory> memories_;
  MemoryReader& reader_;
  std::map<std::tuple<std::string, int, int>, Bytes> read_;
};

struct KeptBytes {
  std::vector<Region> regions;  ///< None overlaps another, or what is to be written.
  bool is_in_place = true;      ///< Otherwise some of it has to be put back.
  int unreadable = 0;           ///< Bytes of declared areas.
};

/// `saved` is from before an upload that was cut off, and counts for more than what the module holds now.
/// Throws InputError if a declared area would be erased and cannot be read.
KeptBytes gather_kept(const Backend& backend, FirstReading& module, const std::vector<Region>& regions,
                      const std::vector<Area>& declared, const std::vector<Region>& saved, bool after_cut);

/// The user's word on a saved copy that a module does not agree with.
enum class KeptChoice { kUndecided, kRestore, kDiscard };

/// A line for each region: its memory, its address, and its bytes in hex.
std::string kept_to_text(const std::vector<Region>& regions);

/// Throws InputError.
std::vector<Region> kept_from_text(std::string_view text);

}  // namespace panelc
