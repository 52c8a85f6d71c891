#include "uploader/production/report/report_formats.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/text/csv.h"

namespace panelc {
namespace {

using ReportJson = nlohmann::ordered_json;

struct ReportValue {
  std::string_view field;    ///< In CSV and JSON.
  std::string_view heading;  ///< For people.
  ReportJson number;         ///< Null where there is nothing to divide by.
  std::string shown;
};

ReportValue count_value(std::string_view field, std::string_view heading, int count) {
  return {field, heading, count, std::to_string(count)};
}

ReportValue share_value(std::string_view field, std::string_view heading, int count, int of) {
  return {field, heading, of > 0 ? ReportJson(static_cast<double>(count) / of) : ReportJson(),
          percentage(count, of)};
}

ReportValue time_value(std::string_view field, std::string_view heading, Duration time) {
  if (time == Duration::zero()) return {field, heading, ReportJson(), "-"};
  return {field, heading, static_cast<double>(time.count()) / 1e6, format_duration(time)};
}

/// Those without a heading are left out for people, so that the table fits a terminal.
std::vector<ReportValue> values_of(const ReportRow& row) {
  const LineFigures& figures = row.figures;
  return {count_value("units", "units", figures.units),
          count_value("good", "good", figures.passed),
          count_value("passed_first_time", "", figures.passed_first_time),
          share_value("first_pass_yield", "first pass", figures.passed_first_time, figures.units),
          share_value("yield", "yield", figures.passed, figures.units),
          count_value("unverified", "unverified", figures.unverified),
          count_value("scrapped", "scrapped", figures.scrapped),
          count_value("unfinished", "", figures.unfinished),
          count_value("attempts", "attempts", row.attempts),
          count_value("failed_attempts", "failed", row.failed_attempts),
          time_value("median_seconds", "cycle", figures.median_cycle),
          time_value("longest_seconds", "", figures.longest_cycle)};
}

std::string csv_row(std::string_view grouping, const ReportRow& row) {
  std::vector<std::string> cells{std::string(grouping), row.name};
  for (const ReportValue& value : values_of(row))
    cells.push_back(value.number.is_null() ? "" : value.number.dump());
  return csv_line(cells);
}

ReportJson json_row(const ReportRow& row) {
  ReportJson object{{"name", row.name}};
  for (const ReportValue& value : values_of(row)) object[std::string(value.field)] = value.number;
  return object;
}

}  // namespace

std::string percentage(int count, int of) {
  if (of == 0) return "-";
  const double share = 100.0 * count / of;
  return fmt::format("{:.1f}%", count == 0 || count == of ? share : std::clamp(share, 0.1, 99.9));
}

std::string shown_name(const ReportRow& row) {
  return row.name.empty() ? "(none)" : row.name;
}

std::vector<std::vector<std::string>> report_cells(const std::string& heading,
                                                   const std::vector<ReportRow>& rows) {
  std::vector<std::vector<std::string>> cells{{heading}};
  for (const ReportValue& value : values_of({})) {
    if (!value.heading.empty()) cells.back().emplace_back(value.heading);
  }
  for (const ReportRow& row : rows) {
    cells.push_back({shown_name(row)});
    for (const ReportValue& value : values_of(row)) {
      if (!value.heading.empty()) cells.back().push_back(value.shown);
    }
  }
  return cells;
}

std::string report_csv(const LineReport& report) {
  std::vector<std::string> header{"by", "name"};
  for (const ReportValue& value : values_of({})) header.emplace_back(value.field);
  // The byte-order mark makes spreadsheets read it as UTF-8.
  std::string text = "\xEF\xBB\xBF" + csv_line(header) + csv_row("total", report.total);
  for (const Breakdown& breakdown : report.breakdowns) {
    for (const ReportRow& row : breakdown.rows) text += csv_row(name_of(breakdown.grouping, kGroupings), row);
  }
  return text;
}

std::string report_json(const LineReport& report) {
  ReportJson object{{"total", json_row(report.total)}};
  for (const Breakdown& breakdown : report.breakdowns) {
    ReportJson rows = ReportJson::array();
    for (const ReportRow& row : breakdown.rows) rows.push_back(json_row(row));
    object[fmt::format("by_{}", name_of(breakdown.grouping, kGroupings))] = rows;
  }
  object["failures"] = ReportJson::array();
  for (const FailureCause& cause : report.causes) {
    object["failures"].push_back({{"reason", cause.reason}, {"attempts", cause.attempts}});
  }
  return object.dump(2, ' ', false, ReportJson::error_handler_t::replace) + '\n';
}

}  // namespace panelc
