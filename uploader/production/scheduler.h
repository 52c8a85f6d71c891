// Keeps the ports of a production line busy.
//
// Each port is a socket that takes one unit after another, in a thread of its own. The scheduler decides when
// a socket starts: at once, when its adapter appears, or when the operator says so. It neither prints nor
// reads a terminal; it tells a LineObserver and asks an OperatorInput.
#pragma once

#include "uploader/production/checks/verdict_desk.h"
#include "uploader/production/station.h"

namespace panelc {

/// What starts a unit.
enum class Trigger {
  kOnce,     ///< Nothing: each port takes one unit, at once.
  kAdapter,  ///< Its port appears.
  kKey,      ///< The operator presses Enter, which starts every free socket.
  kBarcode,  ///< The operator scans its serial number, which goes to the next free socket in turn.
};

struct LinePlan {
  std::vector<std::string> ports;  ///< Names or patterns.
  Trigger trigger = Trigger::kOnce;
  std::optional<int> most_units;  ///< Units that are found to have passed before do not count.
  std::string rework;             ///< A serial number, or empty.

  /// Throws InputError for a code that cannot be a unit's. The socket then stays the next. May be null.
  std::function<void(const std::string& code)> check_scan;

  /// With `count_lot`, which may throw InputError: no unit starts that the lot has no place for, and the line
  /// ends when it is complete.
  std::optional<int> quota;
  std::function<LotCount()> count_lot;

  /// Where units ask the operator about their panels, if they do.
  VerdictDesk* verdicts = nullptr;
};

/// What a socket waits for.
enum class Awaited {
  kNextUnit,
  kRemoval,
  kKey,
  kBarcode,  ///< The next scan goes here.
  kTurnToScan,
  kVerdict,  ///< The next answer is about this panel.
  kTurnForVerdict,
};

/// The order in which sockets stand in a row: ttyUSB2 comes before ttyUSB10.
struct SocketOrder {
  bool operator()(std::string_view a, std::string_view b) const;
};

class LineObserver {
 public:
  virtual ~LineObserver() = default;

  /// Said again and again for as long as it holds.
  virtual void waiting(const std::string& port, Awaited awaited) = 0;

  // These two come from the units' threads.
  virtual void progress(const std::string& port, const std::string& serial, const Progress& progress) = 0;
  virtual void finished(const UnitResult& result) = 0;

  /// Many times a second, and once at the end.
  virtual void refresh() = 0;
};

/// The keyboard, or a barcode scanner that acts as one.
class OperatorInput {
 public:
  virtual ~OperatorInput() = default;

  /// Whether there is a line to read, or the input has ended. Does not wait.
  virtual bool is_ready() = 0;

  /// Whether somebody is typing as things happen, as opposed to a script that was written beforehand.
  virtual bool is_live() { return false; }

  /// Nothing at the end of the input.
  virtual std::optional<std::string> read_line() = 0;
};

/// Returns once there will be no more units, or `stop` is set, and all that were started have ended. Throws
/// LinkError or UsageError, before any has started, if the ports do not suit the plan.
std::vector<UnitResult> run_line(const Station& station, LinePlan plan, LineObserver& observer,
                                 OperatorInput& input, const std::atomic<bool>& stop);

}  // namespace panelc
