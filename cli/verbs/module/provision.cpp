// panelc provision: sets up a production line from the flags, and hands it to the uploader's scheduler.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/line_display.h"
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
  UnitOptions options{.list = arguments.text("units"),
                      .counter = arguments.text("counter"),
                      .first = arguments.integer("first", 0, INT32_MAX).value_or(1),
                      .key = arguments.text("key"),
                      .scanned = trigger == Trigger::kBarcode,
                      .fixed = read_unit_values(arguments),
                      .patterns = arguments.all("pattern")};
  for (const std::string& name : arguments.all("as_typed")) options.as_typed.insert(normal_name(name));
  // Rework takes all its values from the ledger.
  if (arguments.flag("rework")) return UnitSource({}, {}, diagnostics);
  return UnitSource(bundle.unit_slots, options, diagnostics);
}

void say_totals(const std::vector<UnitResult>& results) {
  const auto passed = std::ranges::count(results, UnitResult::kPass, &UnitResult::status);
  const auto failed = std::ranges::count(results, UnitResult::kFail, &UnitResult::status);
  const auto unverified = std::ranges::count(results, UnitResult::kUnverified, &UnitResult::status);
  say(fmt::format("{} passed and {} failed{}", counted(passed, "unit"), failed,
                  unverified > 0 ? fmt::format("; {} written, not verified", unverified) : ""));
}

int provision(Arguments& arguments) {
  StationOptions options{.name = arguments.text("station", host_name()),
                         .port = read_port_options(arguments),
                         .upload = read_upload_options(arguments),
                         .rework = arguments.flag("rework")};
  arguments.required("port");
  const Trigger trigger = read_trigger(arguments);
  const Bytes file = read_file(arguments.operands()[0]);
  const Bundle bundle = read_bundle(file, location_of(arguments.operands()[0]));
  options.bundle_hash = sha256_text(file);

  Diagnostics diagnostics;
  UnitSource units = read_units(arguments, bundle, trigger, diagnostics);
  report(diagnostics.all());
  const std::string ledger_name = arguments.text("ledger", "panelc-ledger.sqlite");
  Ledger ledger(ledger_name, IfAbsent::kCreate);
  units.exclude(ledger.claimed());

  const bool json = arguments.flag("json");
  if (!json && !arguments.flag("ledger")) say("the ledger is " + absolute(ledger_name).utf8());
  const LinePlan plan{arguments.all("port"), trigger, arguments.integer("count", 1, INT32_MAX),
                      arguments.text("rework"), [&](const std::string& code) { units.find(code); }};
  const Station station(bundle, ledger, units, options);
  LineDisplay display(json);
  const std::vector<UnitResult> results = run_line(station, plan, display, display, *options.upload.stop);
  if (!json) say_totals(results);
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
                 {"station", "NAME", "for the ledger (default: the host's name)"},
                 {"loop", "", "go on to the next unit on each port"},
                 {"trigger", "KIND", "what starts it: adapter (default), key or barcode"},
                 {"count", "N", "stop after this many units"},
                 {"rework", "SERIAL", "write a unit that failed again, with its own values"},
                 {"json", "", "print a line of JSON for each event"}} +
         port_options(true) + upload_options();
}

}  // namespace

Verb provision_verb() {
  return {.name = "provision",
          .summary = "write many modules side by side, each with its own values, and record them",
          .usage = "FILE.panel --port PORT... [OPTIONS]",
          .example = "thermostat.panel --port '/dev/ttyUSB*' --units units.csv --ledger line.sqlite",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = provision_flags(),
          .run = provision};
}

}  // namespace panelc
