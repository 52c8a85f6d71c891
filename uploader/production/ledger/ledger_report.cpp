#include "uploader/production/ledger/ledger_report.h"

#include "core/text/csv.h"

namespace panelc {

std::string to_csv(const std::vector<Attempt>& attempts) {
  std::set<std::string> names;
  for (const Attempt& attempt : attempts) {
    for (const auto& entry : attempt.values) names.insert(entry.first);
  }
  std::vector<std::string> header{"id",     "time",   "station", "port",    "bundle", "serial",
                                  "rework", "result", "retries", "seconds", "detail"};
  for (const std::string& name : names) header.push_back("value_" + name);
  header.insert(header.end(), {"unit", "action", "lot", "product"});
  // The byte-order mark makes spreadsheets read it as UTF-8.
  std::string text = "\xEF\xBB\xBF" + csv_line(header);
  for (const Attempt& attempt : attempts) {
    std::vector<std::string> row{std::to_string(attempt.id),
                                 attempt.time,
                                 attempt.station,
                                 attempt.port,
                                 attempt.bundle,
                                 attempt.serial,
                                 attempt.is_rework() ? "yes" : "no",
                                 std::string(name_of(attempt.outcome, kOutcomes)),
                                 std::to_string(attempt.retries),
                                 fmt::format("{:.3f}", static_cast<double>(attempt.duration.count()) / 1e6),
                                 attempt.detail};
    for (const std::string& name : names) {
      row.push_back(attempt.values.contains(name) ? attempt.values.at(name) : "");
    }
    row.insert(row.end(), {std::to_string(attempt.unit), std::string(name_of(attempt.action, kActions)),
                           attempt.lot, attempt.product});
    text += csv_line(row);
  }
  return text;
}

LineFigures line_figures(const std::vector<Attempt>& attempts) {
  LineFigures figures;
  std::vector<Duration> cycles;
  for (const UnitHistory& unit : units_in(attempts)) {
    ++figures.units;
    figures.passed += unit.is_good();
    figures.passed_first_time += unit.first().passed();
    figures.unverified += unit.last().outcome == Outcome::kWritten;
    figures.unfinished += unit.last().outcome == Outcome::kStarted;
    figures.scrapped += unit.is_scrapped();
  }
  for (const Attempt& attempt : attempts) {
    if (attempt.passed() && attempt.action != Action::kCheck) cycles.push_back(attempt.duration);
  }
  std::ranges::sort(cycles);
  if (cycles.empty()) return figures;
  figures.median_cycle = cycles[cycles.size() / 2];
  figures.longest_cycle = cycles.back();
  return figures;
}

}  // namespace panelc
