// What to do with the module in a socket, from what it holds and what the ledger knows. Nothing here reads or
// writes, so all the rules stand in one place. docs/production.md has them as a table.
//
// Where two stories fit the facts, the module is refused: that costs the operator a minute, and a wrong guess
// can put one serial number into two units.
#pragma once

#include "uploader/production/ledger/attempt.h"

namespace panelc {

enum class Identity { kNew, kDone, kOutdated, kRework, kForeign };
inline constexpr Named<Identity> kIdentities[] = {{"new", Identity::kNew},
                                                  {"done", Identity::kDone},
                                                  {"outdated", Identity::kOutdated},
                                                  {"rework", Identity::kRework},
                                                  {"foreign", Identity::kForeign}};

struct Sighting {
  enum Holds {
    kUnreadable,
    kNothing,
    kUnknown,  ///< Something that the ledger has never issued.
    kUnit,
  };

  Holds holds = kUnreadable;
  std::string serial;               ///< As it was read, where it could be.
  std::optional<UnitHistory> unit;  ///< For kUnit.

  /// The start screen shows the unit's number too, or should and does not. Not asked of a whole unit.
  enum Screen { kSaysNothing, kAgrees, kLacksNumber };
  Screen screen = kSaysNothing;

  /// The EEPROM and the start screen have the numbers of two units, so one of them was copied. This is the
  /// one that `unit` is not.
  std::optional<UnitHistory> rival;

  /// It holds all that the operator's unit passed with, though it has no number that could say so.
  bool is_like_named_unit = false;

  /// It holds all that its unit passed with, before a check of that unit failed.
  bool is_as_it_passed = false;

  // Of a unit that is good:
  bool is_whole = false;        ///< The module holds all that the ledger says.
  bool has_values = false;      ///< It holds at least the unit's own values.
  bool has_changes = false;     ///< The list or --set now give it other ones.
  bool is_left_behind = false;  ///< It holds what the unit held before an update that has passed.

  /// An attempt that was cut off while its serial number was being written, and of which this module shows
  /// signs: that number half written, with one wrong byte, out of place, or in a kept area.
  std::optional<Attempt> suspect;
  std::string suspect_kept;  ///< Its copy of the kept areas.
};

struct Request {
  std::string product;
  std::string bundle;
  std::string serial;               ///< That the operator named, if any.
  std::optional<UnitHistory> unit;  ///< Of that number.
  bool rework = false;
  bool update = false;
  bool recheck = false;
  bool overwrite = false;
  bool is_verifiable = false;  ///< All of the bundle can be read back over this link.
  std::function<bool(const Attempt&)> is_underway;
};

struct Decision {
  Identity identity = Identity::kNew;
  std::optional<Action> action;     ///< Nothing leaves the module alone.
  std::optional<UnitHistory> unit;  ///< That the action is for. Nothing for a new one.
  std::string refusal;              ///< Why the module fails, if it does.
};

bool is_other_product(const UnitHistory& unit, const Request& request);

Decision decide(const Sighting& module, const Request& request);

}  // namespace panelc
