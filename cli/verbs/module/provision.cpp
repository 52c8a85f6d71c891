#include <nettle/sha2.h>
#include <unistd.h>

#include "cli/line_runner.h"
#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/connecting.h"

namespace panelc {
namespace {

constexpr Named<Trigger> kTriggers[] = {
    {"adapter", Trigger::kAdapter}, {"key", Trigger::kKey}, {"barcode", Trigger::kBarcode}};

std::string sha256(ByteView bytes) {
  sha256_ctx context{};
  sha256_init(&context);
  sha256_update(&context, bytes.size(), bytes.data());
  Bytes digest(SHA256_DIGEST_SIZE);
  sha256_digest(&context, digest.size(), digest.data());
  return to_lower(replace_all(to_hex(digest), " ", ""));
}

std::string host_name() {
  char name[256] = "";
  gethostname(name, sizeof name - 1);
  return name;
}

/// A unit that failed verification outweighs one that could not be reached.
int exit_status(const std::vector<UnitResult>& results, bool interrupted) {
  int status = 0;
  for (const UnitResult& result : results) {
    if (result.status == UnitResult::kFail && result.failure != Failure::kInterrupted)
      status = std::max(status, static_cast<int>(result.failure));
    if (result.status == UnitResult::kNoneLeft) status = std::max(status, static_cast<int>(Failure::kInput));
  }
  return status == 0 && interrupted ? static_cast<int>(Failure::kInterrupted) : status;
}

int provision(Arguments& arguments) {
  StationOptions options{arguments.flag("station") ? arguments.text("station") : host_name(), "",
                         read_port_options(arguments), read_upload_options(arguments),
                         arguments.flag("rework")};
  arguments.required("port");
  const auto chosen = arguments.get("trigger", [](const Value& value) { return value.choice(kTriggers); });
  const Trigger trigger = chosen.value_or(arguments.flag("loop") ? Trigger::kAdapter : Trigger::kOnce);
  if (options.rework && trigger != Trigger::kOnce)
    throw UsageError("--rework is for one unit; leave out --loop");
  options.skip_done = trigger != Trigger::kOnce;
  const Bytes file = read_file(arguments.operands()[0]);
  const Bundle bundle = read_bundle(file, location_of(arguments.operands()[0]));
  options.bundle_hash = sha256(file);

  Diagnostics diagnostics;
  const UnitOptions unit_options{arguments.text("units"),
                                 arguments.text("counter"),
                                 arguments.integer("first", 0, INT32_MAX).value_or(1),
                                 arguments.text("key"),
                                 trigger == Trigger::kBarcode,
                                 read_unit_values(arguments)};
  // Rework takes all its values from the ledger.
  UnitSource units(options.rework ? std::vector<UnitSlot>() : bundle.unit_slots,
                   options.rework ? UnitOptions() : unit_options, diagnostics);
  report(diagnostics.all());
  const std::string ledger_name =
      arguments.flag("ledger") ? arguments.text("ledger") : "panelc-ledger.sqlite";
  Ledger ledger(ledger_name, true);
  units.exclude(ledger.claimed());

  const bool json = arguments.flag("json");
  if (!json && !arguments.flag("ledger")) say("the ledger is " + absolute(ledger_name).utf8());
  const Station station(bundle, ledger, units, options);
  LineDisplay display(json);
  const std::vector<UnitResult> results = run_line(
      station, display,
      {arguments.all("port"), trigger, arguments.integer("count", 1, INT32_MAX), arguments.text("rework")},
      *options.upload.stop);
  const auto count = [&](UnitResult::Status status) {
    return std::ranges::count(results, status, &UnitResult::status);
  };
  if (!json)
    say(fmt::format("{} passed and {} failed", counted(count(UnitResult::kPass), "unit"),
                    count(UnitResult::kFail)));
  return exit_status(results, *options.upload.stop);
}

Options provision_flags() {
  return Options{{"units", "FILE", "a CSV with a row for each unit"},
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

constinit const Verb kProvisionVerb{
    .name = "provision",
    .summary = "write many modules side by side, each with its own values, and record them",
    .usage = "FILE.panel --port PORT... [OPTIONS]",
    .example = "thermostat.panel --port '/dev/ttyUSB*' --units units.csv --ledger line.sqlite",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = provision_flags,
    .run = provision};

}  // namespace panelc
