// A line's figures, broken down so that a bad socket, station, lot or day stands out.
//
// A unit may fail on one port and be reworked on another, a day later. It is counted once, where and when it
// first came, so the units of a breakdown add up to the total, and a failure stays with the socket that had
// it. Attempts are counted where they were made.
#pragma once

#include "uploader/production/ledger/ledger_report.h"

namespace panelc {

enum class Grouping { kLot, kStation, kPort, kDay };
inline constexpr Named<Grouping> kGroupings[] = {{"lot", Grouping::kLot},
                                                 {"station", Grouping::kStation},
                                                 {"port", Grouping::kPort},
                                                 {"day", Grouping::kDay}};

/// By the first attempt of each unit. What is absent selects all.
struct UnitSelection {
  std::optional<std::string> lot;
  std::optional<std::string> station;
  std::optional<std::string> first_day;  ///< As in 2026-02-01, in UTC.
  std::optional<std::string> last_day;
};

struct ReportRow {
  std::string name;
  LineFigures figures;
  int attempts = 0;
  int failed_attempts = 0;
  int good_at_once = 0;  ///< Units that passed their first attempt, and are good still.
};

struct Breakdown {
  Grouping grouping = Grouping::kLot;
  std::vector<ReportRow> rows;
};

struct FailureCause {
  std::string reason;  ///< With what differs from unit to unit left out.
  int attempts = 0;
};

struct LineReport {
  UnitSelection selection;
  ReportRow total;
  std::vector<Breakdown> breakdowns;
  std::vector<FailureCause> causes;  ///< The most frequent first.
};

LineReport make_line_report(const std::vector<Attempt>& attempts, const std::vector<Grouping>& groupings,
                            const UnitSelection& selection = {});

}  // namespace panelc
