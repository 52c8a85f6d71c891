// What people want to know from a ledger: every attempt for a spreadsheet, and the yield and cycle time.
#pragma once

#include "uploader/production/ledger/ledger.h"

namespace panelc {

/// With a column for each name of a value.
std::string to_csv(const std::vector<Attempt>& attempts);

struct LineFigures {
  int units = 0;  ///< Also those that never answered.
  int passed_first_time = 0;
  int passed = 0;  ///< Good now.
  int unverified = 0;
  int unfinished = 0;
  int scrapped = 0;
  Duration median_cycle{};
  Duration longest_cycle{};
};

LineFigures line_figures(const std::vector<Attempt>& attempts);

}  // namespace panelc
