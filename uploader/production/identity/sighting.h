// Asks a module who it is, and looks the answer up. It writes nothing.
#pragma once

#include "backends/bundle/bundle.h"
#include "uploader/production/identity/decision.h"
#include "uploader/production/identity/key_slot.h"
#include "uploader/production/ledger/ledger.h"
#include "uploader/production/units.h"
#include "uploader/upload/upload.h"

namespace panelc {

/// Each call may throw LinkError, and InputError if the ledger is away.
class Identifier {
 public:
  /// `key` is where this bundle keeps the serial number, if that can be read.
  Identifier(const Bundle& bundle, const UnitSource& units, Ledger& ledger, Uploader& uploader,
             const std::optional<KeySlot>& key)
      : bundle_(bundle), units_(units), ledger_(ledger), uploader_(uploader), key_(key) {}

  /// Fills in `holds`, `serial` and `unit`.
  Sighting read_serial();

  /// Fills in the rest. It may find that the module is another unit, by its start screen.
  void examine(Sighting& sighting, const Request& request);

 private:
  FirstReading& module() { return uploader_.before_writing(); }
  Sighting read_own_slot();
  std::optional<UnitHistory> unit_in_other_slot(const std::string& slot_text);
  std::vector<UnitHistory> units_on_screen();
  void ask_start_screen(Sighting& sighting, const Request& request);
  void compare_with_ledger(Sighting& sighting, const std::string& bundle_hash);
  bool is_left_behind(const UnitHistory& unit);
  bool is_whole(const Attempt& last, const std::string& bundle_hash);
  bool has_values(const Attempt& last);
  bool shows_runaway_write(const std::vector<Region>& saved, const Bytes& number);
  bool shows_signs_of(const KeptCopy& copy, const Sighting& sighting);

  const Bundle& bundle_;
  const UnitSource& units_;
  Ledger& ledger_;
  Uploader& uploader_;
  const std::optional<KeySlot>& key_;
  std::vector<std::string> slots_in_ledger_;
};

}  // namespace panelc
