// panelc ledger: reads a production line's records, and never changes them.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "uploader/production/ledger/ledger_report.h"

namespace panelc {
namespace {

void say_figures(const LineFigures& figures) {
  const auto share = [&](int count) {
    return fmt::format("{} ({:.1f}%)", count, 100.0 * count / std::max(1, figures.units));
  };
  say(table({{"units", std::to_string(figures.units)},
             {"first-pass yield", share(figures.passed_first_time)},
             {"yield after rework", share(figures.passed)},
             {"passed without read-back", std::to_string(figures.unverified)},
             {"started and never finished", std::to_string(figures.unfinished)},
             {"cycle time", fmt::format("{} median, {} longest", format_duration(figures.median_cycle),
                                        format_duration(figures.longest_cycle))}}));
}

/// The units whose last attempt did not pass.
void say_failures(const std::vector<Attempt>& attempts) {
  std::map<std::string, const Attempt*> last;
  for (const Attempt& attempt : attempts) last[attempt.serial] = &attempt;
  TableRows rows{{"not passed", "time", "port", "why"}};
  for (const auto& [serial, attempt] : last) {
    if (!serial.empty() && !attempt->passed()) {
      rows.push_back({serial, attempt->time, attempt->port,
                      attempt->detail.empty() ? "never finished" : attempt->detail});
    }
  }
  if (rows.size() > 1) say('\n' + table(rows));
}

int ledger(Arguments& arguments) {
  const std::vector<Attempt> attempts = Ledger(arguments.operands()[0], IfAbsent::kFail).attempts();
  if (arguments.flag("csv")) deliver({{arguments.text("csv"), to_bytes(to_csv(attempts))}});
  say_figures(line_figures(attempts));
  say_failures(attempts);
  return 0;
}

Options ledger_flags() {
  return {{"csv", "FILE", "write every attempt here; - for standard output"}};
}

}  // namespace

Verb ledger_verb() {
  return {.name = "ledger",
          .summary = "report a line's yield and cycle time, or export its records",
          .usage = "FILE|URL [--csv FILE]",
          .example = "line.sqlite --csv records.csv",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = ledger_flags(),
          .run = ledger};
}

}  // namespace panelc
