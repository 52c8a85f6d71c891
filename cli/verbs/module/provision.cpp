// panelc provision: sets up a production line from a job file or the flags, and hands it to the uploader's
// scheduler.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/line/line_display.h"
#include "cli/verbs/line/job_file.h"
#include "cli/verbs/line/unit_checks.h"
#include "cli/verbs/shared/connecting.h"
#include "core/platform/process.h"
#include "uploader/production/ledger/sha256.h"
#include "uploader/production/scheduler.h"

namespace panelc {
namespace {

constexpr Named<Trigger> kTriggers[] = {
    {"adapter", Trigger::kAdapter}, {"key", Trigger::kKey}, {"barcode", Trigger::kBarcode}};

/// A unit that failed verification outweighs one that could not be reached.
int exit_status(const std::vector<UnitResult>& results, bool interrupted) {
  int status = 0;
  for (const UnitResult& result : results) {
    if (result.status == UnitResult::kFail && result.failure != Failure::kInterrupted) {
      status = std::max(status, static_cast<int>(result.failure));
    }
    if (result.status == UnitResult::kNoneLeft) status = std::max(status, static_cast<int>(Failure::kInput));
  }
  const auto found_no_place = [](const UnitResult& result) {
    return result.status == UnitResult::kLotIsFull;
  };
  if (!results.empty() && std::ranges::all_of(results, found_no_place))
    return static_cast<int>(Failure::kInput);
  if (status == 0 && interrupted) return static_cast<int>(Failure::kInterrupted);
  return status;
}

Trigger read_trigger(Arguments& arguments) {
  const auto chosen = arguments.get("trigger", [](const Value& value) { return value.choice(kTriggers); });
  const Trigger trigger = chosen.value_or(arguments.flag("loop") ? Trigger::kAdapter : Trigger::kOnce);
  if (arguments.flag("rework") && trigger != Trigger::kOnce) {
    throw UsageError("--rework is for one unit; leave out --loop");
  }
  return trigger;
}

UnitSource read_units(Arguments& arguments, const Bundle& bundle, Trigger trigger, Diagnostics& diagnostics) {
  // As from a shell variable that is not set. Without its list, a line would take any scan.
  if (arguments.flag("units") && arguments.text("units").empty()) {
    throw UsageError("the name of the list of units is empty; give a file's path");
  }
  UnitOptions options{.list = arguments.text("units"),
                      .counter = arguments.text("counter"),
                      .first = arguments.integer("first", 0, INT32_MAX).value_or(1),
                      .key = arguments.text("key"),
                      .scanned = trigger == Trigger::kBarcode,
                      .fixed = read_unit_values(arguments),
                      .patterns = arguments.all("pattern"),
                      .rules = bundle.rules};
  options.rules.add({read_value_flag(arguments, "unique"), read_value_flag(arguments, "secret")});
  options.as_typed = read_value_flag(arguments, "as_typed");
  options.are_known = arguments.flag("rework") || arguments.flag("update") || arguments.flag("recheck");
  return UnitSource(bundle.unit_slots, options, diagnostics);
}

void say_totals(const std::vector<UnitResult>& results) {
  const auto passed = std::ranges::count(results, UnitResult::kPass, &UnitResult::status);
  const auto scans = std::ranges::count(results, true, &UnitResult::is_refused_scan);
  const auto failed = std::ranges::count(results, UnitResult::kFail, &UnitResult::status) - scans;
  const auto unverified = std::ranges::count(results, UnitResult::kUnverified, &UnitResult::status);
  say(fmt::format("{} passed and {} failed{}{}", counted(passed, "unit"), failed,
                  unverified > 0 ? fmt::format("; {} written, not verified", unverified) : "",
                  scans > 0 ? fmt::format("; {} refused", counted(scans, "scan")) : ""));
}

StationOptions read_station_options(Arguments& arguments) {
  return {.name = arguments.text("station", host_name()),
          .port = read_port_options(arguments),
          .upload = read_upload_options(arguments),
          .rework = arguments.flag("rework"),
          .update = arguments.flag("update"),
          .recheck = arguments.flag("recheck"),
          .overwrite = arguments.flag("overwrite"),
          .require_verified = arguments.flag("require_verified"),
          .lot = arguments.text("lot"),
          .kept = read_kept_choice(arguments)};
}

std::optional<int> read_quota(Arguments& arguments) {
  const std::optional<int> quota = arguments.integer("quota", 1, INT32_MAX);
  if (quota && arguments.text("lot").empty()) throw UsageError("a quota is for a lot; add --lot");
  return quota;
}

void keep_to_quota(const Quota& quota, const StationOptions& options, Ledger& ledger, LinePlan& plan) {
  ledger.set_quota(quota);
  // These work on units that the lot has already.
  if (options.rework || options.update || options.recheck) return;
  plan.quota = quota.units;
  plan.count_lot = [&ledger, lot = quota.lot] { return ledger.count_lot(lot); };
  if (plan.trigger != Trigger::kOnce && plan.count_lot().good >= quota.units) {
    throw InputError("lot '{}' has its quota of {}; start another lot, or raise the quota", quota.lot,
                     counted(quota.units, "good unit"));
  }
}

void say_which_ledger(const Arguments& arguments, const std::string& name, const Ledger& ledger) {
  const std::string shown = names_server(name) ? "in that database" : resolved(absolute(name)).utf8();
  if (ledger.was_created()) {
    const std::string line = fmt::format("a new ledger was created, which knows no earlier unit: {}", shown);
    if (!arguments.flag("json")) say(line);
    if (arguments.flag("json") && !is_quiet()) print_aside(line + '\n');
  } else if (!arguments.flag("json") && !arguments.flag("ledger")) {
    say("the ledger is " + shown);
  }
}

int provision(Arguments& arguments) {
  const Path operand = read_bundle_operand(arguments);
  const std::optional<JobBundle> job =
      is_job_file(operand) ? std::optional(apply_job_file(operand, arguments)) : std::nullopt;
  StationOptions options = read_station_options(arguments);
  arguments.required("port");
  const Trigger trigger = read_trigger(arguments);
  const std::optional<int> quota = read_quota(arguments);
  const Bytes file = job ? job->content : read_file(operand);
  const Bundle bundle = read_bundle(file, location_of(job ? job->path : operand));
  options.bundle_hash = sha256_text(file);
  VerdictDesk verdicts;
  options.checks = read_unit_checks(arguments, bundle, job ? operand.parent_path() : Path(), verdicts);

  Diagnostics diagnostics;
  UnitSource units = read_units(arguments, bundle, trigger, diagnostics);
  report(diagnostics.all());
  const std::string ledger_name = arguments.text("ledger", "panelc-ledger.sqlite");
  Ledger ledger(ledger_name, arguments.flag("existing_ledger") ? IfAbsent::kRefuse : IfAbsent::kCreate);
  say_which_ledger(arguments, ledger_name, ledger);
  units.check_against(ledger);
  units.exclude(ledger.claimed());

  LinePlan plan{.ports = arguments.all("port"),
                .trigger = trigger,
                .most_units = arguments.integer("count", 1, INT32_MAX),
                .rework = arguments.text("rework"),
                .verdicts = arguments.flag("display_test") ? &verdicts : nullptr};
  // A unit that is updated or checked may be from another list.
  if (!options.update && !options.recheck)
    plan.check_scan = [&](const std::string& code) { units.find(code); };
  if (quota) keep_to_quota({options.lot, *quota}, options, ledger, plan);
  const Station station(bundle, ledger, units, options);
  const bool json = arguments.flag("json");
  LineDisplay display(json);
  ledger.on_long_wait([&] { display.notice("waiting for the ledger, which another program has locked"); });
  const std::vector<UnitResult> results = run_line(station, plan, display, display, *options.upload.stop);
  if (!json) say_totals(results);
  if (const int lost = ledger.catch_up(); lost > 0) {
    print_aside(fmt::format("the ledger could not be reached, so it lacks {}\n", counted(lost, "failure")));
  }
  return exit_status(results, *options.upload.stop);
}

Options provision_flags() {
  return Options{{"units", "FILE", "a CSV or .xlsx with a row for each unit"},
                 {"as_typed", "NAME",
                  "take this column as it is, though it looks like dates or rounded numbers", true},
                 {"pattern", "PATTERN", "what each serial number must look like, as in SN-#####", true},
                 {"counter", "NAME=PATTERN", "number the units instead, as in serial=SN-#####"},
                 {"first", "N", "the counter's first number (default 1)"},
                 {"key", "NAME", "the value that identifies a unit (default: serial)"},
                 {"ledger", "FILE|URL", "SQLite, or postgresql://... (default: panelc-ledger.sqlite)"},
                 {"existing_ledger", "", "refuse to create the ledger"},
                 {"unique", "NAME", "no two units may share this value", true},
                 {"lot", "NAME", "recorded with each unit"},
                 {"quota", "N", "stop when the ledger has this many good units of the lot"},
                 {"station", "NAME", "for the ledger (default: the host's name)"},
                 {"loop", "", "go on to the next unit on each port"},
                 {"trigger", "KIND", "what starts it: adapter (default), key or barcode"},
                 {"count", "N", "stop after this many units"},
                 {"rework", "SERIAL", "write a unit that failed again, with its own values"},
                 {"update", "", "write this bundle to units that passed with another"},
                 {"recheck", "", "test units that have passed again, and write nothing"},
                 {"overwrite", "", "take a module that holds something unknown for a new one"},
                 {"json", "", "print a line of JSON for each event"}} +
         unit_check_options() + port_options(true) + upload_options();
}

}  // namespace

Verb provision_verb() {
  return {.name = "provision",
          .summary = "write many modules side by side, each with its own values, and record them",
          .usage = "JOB.yaml | FILE.panel --port PORT... [OPTIONS]",
          .example = "thermostat.panel --port '/dev/ttyUSB*' --units units.csv --ledger line.sqlite",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = provision_flags(),
          .run = provision};
}

}  // namespace panelc
