// A line's report for people, spreadsheets and programs. All take their columns from one table, so they
// agree.
#pragma once

#include "uploader/production/report/line_report.h"

namespace panelc {

/// For people: a header, and a row for each group.
std::vector<std::vector<std::string>> report_cells(const std::string& heading,
                                                   const std::vector<ReportRow>& rows);

/// What people see for a group, which has no name if units were given no lot.
std::string shown_name(const ReportRow& row);

/// "97.5%", or "-" of none. Only all are 100.0%, and only none are 0.0%.
std::string percentage(int count, int of);

/// One table, whose first column says what each row is grouped by.
std::string report_csv(const LineReport& report);

std::string report_json(const LineReport& report);

/// One page with charts, which has no script and loads nothing.
std::string report_html(const LineReport& report);

}  // namespace panelc
