// One module's stay in a socket, from its first answer to just before its result is recorded.
//
// The order keeps the ledger true: ask who it is, save what must be kept, claim, write the serial number, and
// only then write the rest. A module that fails at any later point therefore knows its own number.
#pragma once

#include "uploader/production/identity/key_slot.h"
#include "uploader/production/station.h"
#include "uploader/upload/keeping/kept_file.h"

namespace panelc {

class Visit {
 public:
  /// `serial` is the one that the operator named, if any.
  Visit(const Station::Setup& setup, const PortName& port, const std::string& serial, Session& session,
        Uploader& uploader, UnitResult& result);

  /// Fills in the result. Throws an Error if the unit fails.
  void run();

 private:
  Request request();
  void answer_for(const std::optional<UnitHistory>& unit, const Request& asked);
  [[noreturn]] void refuse(const std::string& why);
  bool is_verifiable() const;
  void require_verifiable() const;
  void check_again(const UnitHistory& unit, bool is_whole);
  void write(const Sighting& sighting, const Decision& decision);
  void save_kept_areas(const Sighting& sighting, const Decision& decision);
  void drop_kept_copies();
  bool claim_new();
  bool claim_next();
  bool try_to_claim(const UnitValues& values);
  void resume(const UnitHistory& unit, Action action);
  std::vector<std::string> key_slots() const;
  Attempt prepare(const UnitValues& values, Action action);
  std::optional<Region> mark_for(const UnitValues& values) const;
  void pass(bool is_verified);

  const Bundle& bundle_;
  Ledger& ledger_;
  UnitSource& units_;
  const StationOptions& options_;
  std::string serial_;
  Session& session_;
  Uploader& uploader_;
  FirstReading& module_;
  UnitResult& result_;
  Attempt& attempt_;

  std::optional<KeySlot> key_;
  std::vector<Region> regions_;
  std::optional<Region> mark_;  ///< The serial number, where the module does not hold it yet.

  KeptFile kept_file_;                    ///< For a module that could not be known again.
  std::optional<std::string> kept_copy_;  ///< Otherwise, what goes into the ledger.
  int64_t kept_copy_owner_ = 0;           ///< The unit that it was saved under before.
  bool restores_ = false;
};

}  // namespace panelc
