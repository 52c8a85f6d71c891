// panelc report: a line's figures by lot, station, port and day.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "uploader/production/report/report_formats.h"

namespace panelc {
namespace {

std::string figures_table(const std::string& heading, const std::vector<ReportRow>& rows) {
  const TableRows cells = report_cells(heading, rows);
  std::set<size_t> numbers;
  for (size_t i = 1; i < cells[0].size(); ++i) numbers.insert(i);
  return table(cells, numbers);
}

std::string report_text(const LineReport& report) {
  std::string text = figures_table("", {report.total});
  for (const Breakdown& breakdown : report.breakdowns) {
    text += '\n' + figures_table(std::string(name_of(breakdown.grouping, kGroupings)), breakdown.rows);
  }
  TableRows causes{{"failed", "why"}};
  for (const FailureCause& cause : report.causes)
    causes.push_back({std::to_string(cause.attempts), cause.reason});
  return report.causes.empty() ? text : text + '\n' + table(causes, {0});
}

using ReportWriter = std::string (*)(const LineReport&);
constexpr Named<ReportWriter> kReportFormats[] = {
    {"text", report_text}, {"csv", report_csv}, {"json", report_json}, {"html", report_html}};

ReportWriter read_report_format(Arguments& arguments) {
  const auto chosen =
      arguments.get("format", [](const Value& value) { return value.choice(kReportFormats); });
  if (chosen) return *chosen;
  const std::string extension = to_lower(Path(arguments.text("output")).extension());
  const auto* const implied = find_named(kReportFormats, replace_all(extension, ".", ""));
  return implied ? implied->value : report_text;
}

std::vector<Grouping> read_groupings(Arguments& arguments) {
  return arguments.get("by", [](const Value& flag) {
    std::vector<Grouping> groupings;
    for (const Value& value : flag.one_or_more())
      groupings.push_back(value.choice(kGroupings).value_or(Grouping::kLot));
    for (const Named<Grouping>& row : kGroupings) {
      if (!flag) groupings.push_back(row.value);
    }
    return groupings;
  });
}

std::optional<std::string> text_if_given(const Arguments& arguments, std::string_view key) {
  return arguments.flag(key) ? std::optional(arguments.text(key)) : std::nullopt;
}

std::optional<std::string> read_day(const Arguments& arguments, std::string_view key) {
  std::optional<std::string> day = text_if_given(arguments, key);
  if (!day) return day;
  const auto fields = split(*day, '-');
  const auto is_within = [&](size_t index, size_t digits, int64_t most) {
    const int64_t number = parse_integer(fields[index]).value_or(0);
    return fields[index].size() == digits && number >= 1 && number <= most;
  };
  if (fields.size() == 3 && is_within(0, 4, 9999) && is_within(1, 2, 12) && is_within(2, 2, 31)) return day;
  throw UsageError("--{} is '{}'; write a day as in 2026-02-01", key, *day);
}

int report_on_line(Arguments& arguments) {
  const ReportWriter write = read_report_format(arguments);
  const std::vector<Grouping> groupings = read_groupings(arguments);
  const UnitSelection selection{text_if_given(arguments, "lot"), text_if_given(arguments, "station"),
                                read_day(arguments, "since"), read_day(arguments, "until")};
  const std::string& ledger = arguments.operands()[0];
  const std::string output = arguments.text("output", "-");
  if (same_file(output, ledger))
    throw UsageError("the report would replace the ledger; give it another name");
  const std::vector<Attempt> attempts = Ledger(ledger, IfAbsent::kFail).attempts();
  deliver({{output, to_bytes(write(make_line_report(attempts, groupings, selection)))}});
  return 0;
}

Options report_flags() {
  return {{"by", "GROUP", "lot, station, port or day (default: each in turn)", true},
          {"lot", "NAME", "only the units of this lot"},
          {"station", "NAME", "only the units that were begun there"},
          {"since", "DAY", "only the units that were begun on or after this day, in UTC"},
          {"until", "DAY", "or on or before this one"},
          {"format", "KIND", "text, csv, json or html (default: by the output's extension, or text)"},
          {"output", "FILE", "write it here"}};
}

}  // namespace

Verb report_verb() {
  return {.name = "report",
          .summary = "break a line's yield down by lot, station, port and day",
          .usage = "FILE|URL [--by GROUP] [-o FILE]",
          .example = "line.sqlite --lot 2026-07 -o lot.html",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = report_flags(),
          .run = report_on_line};
}

}  // namespace panelc
