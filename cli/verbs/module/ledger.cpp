#include "uploader/production/ledger.h"
#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/terminal/terminal_art.h"

namespace panelc {
namespace {

int ledger(Arguments& arguments) {
  const std::vector<Attempt> attempts = Ledger(arguments.operands()[0], false).attempts();
  if (arguments.flag("csv")) deliver({{arguments.text("csv"), to_bytes(to_csv(attempts))}});
  const LineFigures figures = line_figures(attempts);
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

  std::map<std::string, const Attempt*> last;
  for (const Attempt& attempt : attempts) last[attempt.serial] = &attempt;
  std::vector<std::vector<std::string>> rows{{"not passed", "time", "port", "why"}};
  for (const auto& [serial, attempt] : last) {
    if (!serial.empty() && !attempt->passed())
      rows.push_back({serial, attempt->time, attempt->port,
                      attempt->detail.empty() ? "never finished" : attempt->detail});
  }
  if (rows.size() > 1) say('\n' + table(rows));
  return 0;
}

Options ledger_flags() {
  return {{"csv", "FILE", "write every attempt here; - for standard output"}};
}

}  // namespace

constinit const Verb kLedgerVerb{.name = "ledger",
                                 .summary = "report a line's yield and cycle time, or export its records",
                                 .usage = "FILE|URL [--csv FILE]",
                                 .example = "line.sqlite --csv records.csv",
                                 .fewest_operands = 1,
                                 .most_operands = 1,
                                 .options = ledger_flags,
                                 .run = ledger};

}  // namespace panelc
