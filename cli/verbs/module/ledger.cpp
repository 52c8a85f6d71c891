// panelc ledger: a production line's figures, one unit's history, and the two changes that need no module.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "core/text/unicode.h"
#include "uploader/production/ledger/ledger_report.h"
#include "uploader/production/ledger/storage/schema.h"

namespace panelc {
namespace {

void say_figures(const LineFigures& figures) {
  const auto share = [&](int count) {
    return fmt::format("{} ({:.1f}%)", count, 100.0 * count / std::max(1, figures.units));
  };
  const std::string cycle = fmt::format("{} median, {} longest", format_duration(figures.median_cycle),
                                        format_duration(figures.longest_cycle));
  say(table({{"units", std::to_string(figures.units)},
             {"first-pass yield", share(figures.passed_first_time)},
             {"yield after rework", share(figures.passed)},
             {"passed without read-back", std::to_string(figures.unverified)},
             {"started and never finished", std::to_string(figures.unfinished)},
             {"scrapped", std::to_string(figures.scrapped)},
             {"cycle time", figures.longest_cycle == Duration() ? "-" : cycle}}));
}

std::string reason_of_failure(const Attempt& attempt) {
  if (attempt.outcome == Outcome::kScrapped) return "scrapped: " + attempt.detail;
  return attempt.outcome == Outcome::kStarted ? "never finished" : attempt.detail;
}

void say_failures(const std::vector<Attempt>& attempts) {
  TableRows rows{{"not passed", "time", "port", "why"}};
  for (const UnitHistory& unit : units_in(attempts)) {
    if (unit.is_good()) continue;
    const Attempt& last = unit.last();
    rows.push_back({unit.serial().empty() ? "(no number)" : unit.serial(), last.time, last.port,
                    reason_of_failure(last)});
  }
  if (rows.size() > 1) say('\n' + table(rows));
}

void say_refusals(const std::vector<Refusal>& refusals) {
  if (refusals.empty()) return;
  constexpr size_t kMostShown = 20;
  const size_t shown = std::min(refusals.size(), kMostShown);
  TableRows rows{{"refused", "station", "port", "why"}};
  for (const Refusal& refusal : std::span(refusals).last(shown)) {
    rows.push_back({refusal.time, refusal.station, refusal.port, refusal.detail});
  }
  say('\n' + table(rows));
  if (shown < refusals.size()) say(fmt::format("those are the last {} of {}", shown, refusals.size()));
}

/// By its serial number, and failing that by any spelling of any value, such as a MAC address on a label.
std::vector<UnitHistory> look_up(Ledger& ledger, const std::string& text) {
  if (std::optional<UnitHistory> unit = ledger.find(text)) return {std::move(*unit)};
  const std::string wanted = folded(text);
  const auto is_wanted = [&](const auto& entry) {
    return !entry.second.empty() && entry.second != kHiddenValue && folded(entry.second) == wanted;
  };
  std::vector<UnitHistory> units = units_in(ledger.attempts());
  std::erase_if(units,
                [&](const UnitHistory& unit) { return std::ranges::none_of(unit.last().values, is_wanted); });
  if (units.empty()) throw InputError("'{}' is not in the ledger; check the number", text);
  return units;
}

std::string describe_unit(const UnitHistory& unit) {
  constexpr size_t kDigitsOfHash = 12;
  const Attempt& last = unit.last();
  TableRows head{{"unit", unit.serial()},
                 {"state", unit.is_good() ? fmt::format("good, {}", name_of(last.outcome, kOutcomes))
                                          : "not good; " + reason_of_failure(last)}};
  if (!last.product.empty()) head.push_back({"product", last.product});
  for (const auto& [name, value] : last.values) head.push_back({'{' + name + '}', value});
  TableRows rows{{"time", "action", "lot", "station", "port", "bundle", "result", ""}};
  for (const Attempt& attempt : unit.attempts) {
    rows.push_back({attempt.time, std::string(name_of(attempt.action, kActions)), attempt.lot,
                    attempt.station, attempt.port, attempt.bundle.substr(0, kDigitsOfHash),
                    std::string(name_of(attempt.outcome, kOutcomes)), attempt.detail});
  }
  return printable(table(head) + '\n' + table(rows));
}

void show_units(const Arguments& arguments, Ledger& ledger) {
  std::vector<Attempt> attempts;
  std::vector<std::string> texts;
  for (const UnitHistory& unit : look_up(ledger, arguments.text("serial"))) {
    attempts.insert(attempts.end(), unit.attempts.begin(), unit.attempts.end());
    texts.push_back(describe_unit(unit));
  }
  if (arguments.flag("csv")) {
    deliver({{arguments.text("csv"), to_bytes(to_csv(attempts))}});
  } else {
    print(join(texts, "\n"));
  }
}

void scrap_unit(const Arguments& arguments) {
  if (arguments.text("reason").empty()) throw UsageError("say why the unit is scrapped, with --reason");
  Ledger ledger(arguments.operands()[0], IfAbsent::kRefuse);
  const std::optional<UnitHistory> unit = ledger.find(arguments.text("scrap"));
  if (!unit) throw InputError("'{}' is not in the ledger; check the number", arguments.text("scrap"));
  ledger.scrap(*unit, {.station = host_name(), .detail = arguments.text("reason")});
  say(fmt::format("'{}' is scrapped, and its number will not be issued again", unit->serial()));
}

void check_flags_go_together(const Arguments& arguments) {
  const bool reads = arguments.flag("csv") || arguments.flag("serial");
  if (reads + arguments.flag("scrap") + arguments.flag("create") > 1) {
    throw UsageError("--scrap and --create each go alone; run one at a time");
  }
  if (arguments.flag("reason") && !arguments.flag("scrap"))
    throw UsageError("--reason goes with --scrap; add that");
  if (same_file(arguments.text("csv"), arguments.operands()[0]))
    throw UsageError("the CSV would replace the ledger; give it another name");
}

int ledger(Arguments& arguments) {
  check_flags_go_together(arguments);
  if (arguments.flag("scrap")) {
    scrap_unit(arguments);
    return 0;
  }
  Ledger ledger(arguments.operands()[0], arguments.flag("create") ? IfAbsent::kCreate : IfAbsent::kFail);
  if (arguments.flag("create")) {
    say(ledger.was_created() ? "a new ledger was created" : "the ledger exists, and is up to date");
  } else if (arguments.flag("serial")) {
    show_units(arguments, ledger);
  } else {
    const std::vector<Attempt> attempts = ledger.attempts();
    if (arguments.flag("csv")) deliver({{arguments.text("csv"), to_bytes(to_csv(attempts))}});
    say_figures(line_figures(attempts));
    say_failures(attempts);
    say_refusals(ledger.refusals());
  }
  return 0;
}

Options ledger_flags() {
  return {{"csv", "FILE", "write every attempt here; - for standard output"},
          {"serial", "SERIAL", "show one unit's values and history; another of its values will do"},
          {"scrap", "SERIAL", "record that this unit is scrapped"},
          {"reason", "TEXT", "for --scrap: why"},
          {"create", "", "make the ledger, or bring an older one up to date"}};
}

}  // namespace

Verb ledger_verb() {
  return {.name = "ledger",
          .summary = "report a line's yield, export its records, or look up or scrap a unit",
          .usage = "FILE|URL [OPTIONS]",
          .example = "line.sqlite --csv records.csv",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = ledger_flags(),
          .run = ledger};
}

}  // namespace panelc
