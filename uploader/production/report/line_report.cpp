#include "uploader/production/report/line_report.h"

#include <algorithm>

#include "uploader/production/scheduler.h"

namespace panelc {
namespace {

std::string day_of(const Attempt& attempt) {
  return attempt.time.substr(0, attempt.time.find('T'));
}

bool is_selected(const Attempt& first, const UnitSelection& selection) {
  const std::string day = day_of(first);
  return selection.lot.value_or(first.lot) == first.lot &&
         selection.station.value_or(first.station) == first.station &&
         selection.first_day.value_or(day) <= day && day <= selection.last_day.value_or(day);
}

std::string group_of(const Attempt& attempt, const UnitHistory& unit, Grouping grouping) {
  switch (grouping) {
    case Grouping::kLot: return unit.first().lot;
    case Grouping::kStation: return attempt.station;
    // Every station has a ttyUSB0 of its own.
    case Grouping::kPort: return attempt.station + ' ' + attempt.port;
    case Grouping::kDay: break;
  }
  return day_of(attempt);
}

struct Tally {
  std::vector<Attempt> of_its_units;
  int attempts = 0;
  int failed_attempts = 0;

  void count(const Attempt& attempt) {
    ++attempts;
    failed_attempts += attempt.outcome == Outcome::kFailed;
  }

  ReportRow row(const std::string& name) const {
    ReportRow row{name, line_figures(of_its_units), attempts, failed_attempts};
    for (const UnitHistory& unit : units_in(of_its_units))
      row.good_at_once += unit.first().passed() && unit.is_good();
    return row;
  }
};

Breakdown break_down(const std::vector<UnitHistory>& units, Grouping grouping) {
  std::map<std::string, Tally, SocketOrder> tallies;
  for (const UnitHistory& unit : units) {
    Tally& home = tallies[group_of(unit.first(), unit, grouping)];
    for (const Attempt& attempt : unit.attempts) {
      home.of_its_units.push_back(attempt);
      if (attempt.action != Action::kScrap) tallies[group_of(attempt, unit, grouping)].count(attempt);
    }
  }
  Breakdown breakdown{grouping};
  for (const auto& [name, tally] : tallies) breakdown.rows.push_back(tally.row(name));
  return breakdown;
}

/// Without the remedy, the unit, the port and any address.
std::string reason_of_failure(const Attempt& attempt) {
  std::string reason = attempt.detail.substr(0, attempt.detail.find("; "));
  if (!attempt.serial.empty()) reason = replace_all(reason, "'" + attempt.serial + "'", "the unit");
  if (!attempt.port.empty()) reason = replace_all(reason, attempt.port, "the port");
  for (size_t at = reason.find("0x"); at != std::string::npos; at = reason.find("0x", at + 2)) {
    reason.replace(at + 2, reason.find_first_not_of("0123456789ABCDEFabcdef", at + 2) - at - 2, "…");
  }
  return reason;
}

std::vector<FailureCause> failure_causes(const std::vector<Attempt>& attempts) {
  std::map<std::string, int> counts;
  for (const Attempt& attempt : attempts) {
    if (attempt.outcome == Outcome::kFailed) ++counts[reason_of_failure(attempt)];
  }
  std::vector<FailureCause> causes;
  for (const auto& [reason, count] : counts) causes.push_back({reason, count});
  std::ranges::stable_sort(causes, std::greater(), &FailureCause::attempts);
  return causes;
}

}  // namespace

LineReport make_line_report(const std::vector<Attempt>& attempts, const std::vector<Grouping>& groupings,
                            const UnitSelection& selection) {
  std::vector<UnitHistory> units = units_in(attempts);
  std::erase_if(units, [&](const UnitHistory& unit) { return !is_selected(unit.first(), selection); });
  Tally all;
  for (const UnitHistory& unit : units) {
    for (const Attempt& attempt : unit.attempts) {
      all.of_its_units.push_back(attempt);
      if (attempt.action != Action::kScrap) all.count(attempt);
    }
  }
  LineReport report{selection, all.row("all"), {}, failure_causes(all.of_its_units)};
  for (const Grouping grouping : groupings) report.breakdowns.push_back(break_down(units, grouping));
  return report;
}

}  // namespace panelc
