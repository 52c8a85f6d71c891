#pragma once

#include "cli/terminal/line_display.h"

namespace panelc {

enum class Trigger { kOnce, kAdapter, kKey, kBarcode };

struct LinePlan {
  std::vector<std::string> ports;  ///< Names or patterns.
  Trigger trigger = Trigger::kOnce;
  std::optional<int> most_units;
  std::string rework;  ///< A serial number, or empty.
};

/// Starts a unit on each port when its trigger comes, each in a thread of its own. Returns once there will be
/// no more, or `stop` is set, and all have ended.
std::vector<UnitResult> run_line(const Station& station, LineDisplay& display, LinePlan plan,
                                 const std::atomic<bool>& stop);

}  // namespace panelc
