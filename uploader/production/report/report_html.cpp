// The charts are boxes whose sizes are set in the page, so it can be mailed, printed and opened with no
// network.

#include <algorithm>

#include "core/text/unicode.h"
#include "uploader/production/report/report_formats.h"

namespace panelc {
namespace {

constexpr std::string_view kPageStart = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Production report</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1c2430; max-width: 72em; margin: 2em auto; padding: 0 1em;
       print-color-adjust: exact; }
h2 { margin: 1.6em 0 .4em; font-size: 1.2em; }
section { overflow-x: auto; }
.tiles { display: flex; flex-wrap: wrap; gap: .8em; }
.tiles div { flex: 1; padding: .7em 1em; background: #f1f4f8; border-radius: 6px; white-space: nowrap; }
.tiles b { display: block; font-size: 1.7em; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .25em .5em; border-bottom: 1px solid #dde2e9; text-align: right; white-space: nowrap; }
tr > :first-child { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 12em; }
.chart { width: 28%; min-width: 8em; }
.bar { display: flex; height: 1em; }
.legend i { display: inline-block; width: .8em; height: .8em; margin: 0 .35em 0 1.2em; }
.days { display: flex; align-items: flex-end; gap: 2px; height: 10em; border-bottom: 1px solid #8994a3; }
.days div { flex: 1; display: flex; flex-direction: column-reverse; }
.axis { display: flex; justify-content: space-between; color: #566173; margin: .2em 0 .8em; }
.first { background: #2a6fb0; } .later { background: #8fc1e8; } .bad { background: #d9622b; }
</style>
<h1>Production report</h1>
)";

constexpr std::string_view kLegend =
    R"(<p class="legend">Units:<i class="first"></i>good at once<i class="later"></i>good after rework)"
    R"(<i class="bad"></i>not good</p>)"
    "\n";

std::string html_text(std::string_view text) {
  return escape_html(printable(text));
}

std::string selection_text(const UnitSelection& selection) {
  std::string text = "All units";
  if (selection.lot) text += " of lot " + *selection.lot;
  if (selection.station) text += " begun at " + *selection.station;
  if (selection.first_day) text += " from " + *selection.first_day;
  if (selection.last_day) text += " up to " + *selection.last_day;
  return "<p>" + html_text(text) + ". Each counts where and when it first came. Days are in UTC.</p>\n";
}

std::string headline_tiles(const LineFigures& figures) {
  const auto tile = [](const std::string& value, std::string_view label) {
    return fmt::format("<div><b>{}</b>{}</div>", value, label);
  };
  return R"(<div class="tiles">)" + tile(std::to_string(figures.units), "units") +
         tile(std::to_string(figures.passed), "good") +
         tile(percentage(figures.passed_first_time, figures.units), "first-pass yield") +
         tile(percentage(figures.passed, figures.units), "yield after rework") +
         tile(std::to_string(figures.unverified), "good, but not read back") +
         tile(std::to_string(figures.scrapped), "scrapped") + "</div>\n";
}

/// The pieces of one bar, which share its length by their counts.
std::string bar_pieces(const ReportRow& row) {
  const LineFigures& figures = row.figures;
  return fmt::format(R"(<i class="first" style="flex:{}"></i><i class="later" style="flex:{}"></i>)"
                     R"(<i class="bad" style="flex:{}"></i>)",
                     row.good_at_once, figures.passed - row.good_at_once, figures.units - figures.passed);
}

int most_units_in(const std::vector<ReportRow>& rows) {
  int most = 1;
  for (const ReportRow& row : rows) most = std::max(most, row.figures.units);
  return most;
}

std::string chart_cell(int count, int most, const std::string& pieces) {
  return fmt::format(R"(<td class="chart"><div class="bar" style="width:{:.1f}%">{}</div></td>)",
                     100.0 * count / most, pieces);
}

std::string chart_of_days(const std::vector<ReportRow>& days) {
  const int most = most_units_in(days);
  std::string text = R"(<div class="days" role="img" aria-label="Units on each day">)";
  for (const ReportRow& day : days) {
    text += fmt::format(R"(<div style="height:{:.1f}%" title="{}: {}">{}</div>)",
                        100.0 * day.figures.units / most, html_text(day.name),
                        counted(day.figures.units, "unit"), bar_pieces(day));
  }
  return text + fmt::format(
                    R"(</div><div class="axis"><span>{}</span><span>tallest: {}</span><span>{}</span></div>)",
                    html_text(days.front().name), counted(most, "unit"), html_text(days.back().name));
}

std::string breakdown_section(const Breakdown& breakdown) {
  const std::string name(name_of(breakdown.grouping, kGroupings));
  std::string text = fmt::format("<section><h2>By {}</h2>\n", name);
  if (breakdown.grouping == Grouping::kDay && breakdown.rows.size() > 1)
    text += chart_of_days(breakdown.rows);
  const auto cells = report_cells(name, breakdown.rows);
  text += "<table><tr>";
  for (const std::string& heading : cells[0]) text += "<th>" + heading + "</th>";
  text += "<th></th></tr>\n";
  const int most = most_units_in(breakdown.rows);
  for (size_t i = 0; i < breakdown.rows.size(); ++i) {
    text += "<tr>";
    for (const std::string& cell : cells[i + 1]) text += "<td>" + html_text(cell) + "</td>";
    text += chart_cell(breakdown.rows[i].figures.units, most, bar_pieces(breakdown.rows[i])) + "</tr>\n";
  }
  return text + "</table></section>\n";
}

std::string causes_section(const std::vector<FailureCause>& causes) {
  if (causes.empty()) return {};
  std::string text =
      "<section><h2>Why attempts failed</h2>\n<table><tr><th>reason</th><th>attempts</th><th></th></tr>\n";
  for (const FailureCause& cause : causes) {
    text +=
        fmt::format("<tr><td>{}</td><td>{}</td>{}</tr>\n", html_text(cause.reason), cause.attempts,
                    chart_cell(cause.attempts, causes[0].attempts, R"(<i class="bad" style="flex:1"></i>)"));
  }
  return text + "</table></section>\n";
}

}  // namespace

std::string report_html(const LineReport& report) {
  std::string text =
      std::string(kPageStart) + selection_text(report.selection) + headline_tiles(report.total.figures);
  text += kLegend;
  for (const Breakdown& breakdown : report.breakdowns) text += breakdown_section(breakdown);
  return text + causes_section(report.causes) + "</html>\n";
}

}  // namespace panelc
