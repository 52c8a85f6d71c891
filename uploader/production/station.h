// One unit on a production line, from opening its port to recording its result.
//
// visit/visit.h has the steps between. A unit has passed only when that has been recorded.
#pragma once

#include "backends/bundle/bundle.h"
#include "uploader/links/port.h"
#include "uploader/production/identity/decision.h"
#include "uploader/production/ledger/ledger.h"
#include "uploader/production/units.h"
#include "uploader/upload/upload.h"

namespace panelc {

struct UnitResult {
  enum Status {
    kPass,
    kFail,
    kAlreadyDone,
    kNoneLeft,
    kLotIsFull,   ///< Nothing was written or recorded.
    kUnverified,  ///< Written and recorded as good, but not all of it could be read back.
  };

  Status status = kFail;
  Attempt attempt;
  Failure failure = Failure::kLink;  ///< Why, for kFail.
  std::optional<Identity> identity;  ///< Nothing if it failed before that was known.
  bool is_refused_scan = false;      ///< No module was looked at.

  /// Values that the unit has kept, though the list or --set now give it others.
  std::vector<std::string> unchanged;
};

/// A further test of a unit, such as a hook or the operator's look at its panel. It runs in the unit's thread
/// once the module holds the bundle and is back at its power-up rate, and before the result is recorded. The
/// attempt has the outcome that the unit will get. To fail the unit it throws an Error, with the reason.
using UnitCheck = std::function<void(const Attempt& attempt, Session& session)>;

struct StationOptions {
  std::string name;
  std::string bundle_hash;
  PortOptions port;
  UploadOptions upload;
  bool rework = false;
  bool update = false;     ///< Write a unit that has passed with another bundle or other values.
  bool recheck = false;    ///< Test a unit that has passed again, and write nothing.
  bool overwrite = false;  ///< Take a foreign module for a new one, unless it is a good unit.
  bool require_verified = false;
  std::string lot;
  std::vector<UnitCheck> checks;
  KeptChoice kept = KeptChoice::kUndecided;

  /// In place of open_port(), if it is set.
  std::function<std::unique_ptr<Link>(const PortName&)> open_link;
};

/// Provisions units. Each call has a port to itself, so any number can run side by side.
class Station {
 public:
  Station(const Bundle& bundle, Ledger& ledger, UnitSource& units, StationOptions options)
      : setup_{bundle, ledger, units, std::move(options)} {}

  struct Setup {
    const Bundle& bundle;
    Ledger& ledger;
    UnitSource& units;
    StationOptions options;
  };

  using Observer = std::function<void(const std::string& serial, const Progress&)>;

  /// `serial` is the scanned or reworked number; empty takes the next. A number is claimed only once the
  /// module has answered, so an empty socket wastes none. Never throws an Error.
  UnitResult provision(const PortName& port, const std::string& serial, const Observer& observer) const;

  /// Records why a code that was scanned for this port cannot be a unit's.
  UnitResult refuse_scan(const std::string& port, const std::string& why) const;

 private:
  void program(Link& link, const PortName& port, const std::string& serial, const Observer& observer,
               UnitResult& result) const;

  Setup setup_;
};

}  // namespace panelc
