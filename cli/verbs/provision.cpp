#include <nettle/sha2.h>
#include <poll.h>
#include <unistd.h>

#include <future>
#include <thread>
#include <utility>

#include "cli/connecting.h"
#include "cli/console.h"
#include "cli/line_display.h"
#include "cli/program.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

enum class Trigger { kOnce, kAdapter, kKey, kBarcode };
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

/// Starts a unit on each port when its trigger comes, each in a thread of its own.
class Line {
 public:
  Line(const Station& station, LineDisplay& display, std::vector<std::string> patterns, Trigger trigger,
       int most, std::string rework)
      : station_(station),
        display_(display),
        patterns_(std::move(patterns)),
        trigger_(trigger),
        left_(most),
        rework_(std::move(rework)) {}

  std::vector<UnitResult> run(const std::atomic<bool>& stop) {
    find_ports();
    if (sockets_.empty() && trigger_ != Trigger::kAdapter)
      throw LinkError("no port matches {}; plug the adapters in, and see 'panelc ports'",
                      join(patterns_, " or "));
    if (!rework_.empty() && sockets_.size() > 1) throw UsageError("--rework is for one unit; give one port");
    for (bool open = true; open || busy();) {
      if (open && trigger_ == Trigger::kAdapter) find_ports();
      // A unit that is still running may turn out to be done already, and then does not count.
      open = open && !stop && (left_ > 0 ? start_units() : busy());
      display_.refresh(std::exchange(lines_typed_, 0));
      std::this_thread::sleep_for(trigger_ == Trigger::kOnce ? 5ms : 25ms);
      collect();
    }
    display_.refresh();
    return std::move(results_);
  }

 private:
  struct Socket {
    std::future<UnitResult> unit;
    bool armed = true;  ///< The last unit has been taken out.
    Duration present_since{};
  };

  void find_ports() {
    for (const std::string& pattern : patterns_) {
      for (const std::string& port : expand_port(pattern)) sockets_.try_emplace(port);
    }
  }

  bool busy() const {
    return std::ranges::any_of(sockets_, [](const auto& entry) { return entry.second.unit.valid(); });
  }

  void start(const std::string& port, Socket& socket, const std::string& serial) {
    if (left_ <= 0) return;
    --left_;
    socket.armed = false;
    socket.unit = std::async(std::launch::async, [this, port, serial] {
      UnitResult result = station_.provision(
          port, serial,
          [&](const std::string& own, const Progress& progress) { display_.progress(port, own, progress); });
      display_.finished(result);
      return result;
    });
  }

  void collect() {
    for (auto& [port, socket] : sockets_) {
      if (!socket.unit.valid() || socket.unit.wait_for(0s) != std::future_status::ready) continue;
      const UnitResult& result = results_.emplace_back(socket.unit.get());
      if (result.status == UnitResult::kAlreadyDone) ++left_;
      if (result.status == UnitResult::kNoneLeft) left_ = INT32_MIN / 2;
    }
  }

  /// Returns false once there will be no more.
  bool start_units() {
    if (trigger_ == Trigger::kKey || trigger_ == Trigger::kBarcode) return start_from_input();
    for (auto& [port, socket] : sockets_) {
      if (socket.unit.valid()) continue;
      if (trigger_ == Trigger::kOnce) {
        start(port, socket, rework_);
      } else if (!port_is_present(port)) {
        socket.armed = true;
        socket.present_since = {};
        display_.waiting(port, "waiting for the next unit");
      } else if (!socket.armed) {
        display_.waiting(port, "take the unit out");
      } else if (socket.present_since == Duration::zero()) {
        socket.present_since = steady_time();
      } else if (steady_time() - socket.present_since > 300ms) {
        // By now udev has set the new port's permissions.
        start(port, socket, "");
      }
    }
    return trigger_ != Trigger::kOnce;
  }

  /// Enter starts every port that is free. A scanned code goes to the next free one in turn.
  bool start_from_input() {
    std::vector<std::string> free;
    for (auto& [port, socket] : sockets_) {
      if (socket.unit.valid()) continue;
      free.push_back(port);
      display_.waiting(
          port, trigger_ == Trigger::kKey ? "put in a unit and press Enter" : "put in a unit and scan it");
    }
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (free.empty() || poll(&input, 1, 0) <= 0) return true;
    const std::optional<std::string> line = read_line();
    if (!line) return false;
    ++lines_typed_;
    if (trigger_ == Trigger::kBarcode) {
      const auto next = std::ranges::upper_bound(free, last_scanned_);
      free = {next == free.end() ? free.front() : *next};
      if (line->empty()) return true;
      last_scanned_ = free[0];
    }
    for (const std::string& port : free)
      start(port, sockets_[port], trigger_ == Trigger::kBarcode ? *line : "");
    return true;
  }

  const Station& station_;
  LineDisplay& display_;
  std::vector<std::string> patterns_;
  Trigger trigger_;
  int left_;
  std::string rework_;
  std::map<std::string, Socket> sockets_;
  std::vector<UnitResult> results_;
  std::string last_scanned_;
  int lines_typed_ = 0;
};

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
  UnitSource units(options.rework ? std::vector<UnitField>() : bundle.unit_fields,
                   options.rework ? UnitOptions() : unit_options, diagnostics);
  report(diagnostics.all());
  const std::string ledger_name =
      arguments.flag("ledger") ? arguments.text("ledger") : "panelc-ledger.sqlite";
  Ledger ledger(ledger_name, true);
  units.exclude(ledger.claimed());

  const bool json = arguments.flag("json");
  if (!json && !arguments.flag("ledger"))
    say("the ledger is " + std::filesystem::absolute(ledger_name).string());
  const Station station(bundle, ledger, units, options);
  LineDisplay display(json);
  const std::vector<UnitResult> results =
      Line(station, display, arguments.all("port"), trigger,
           arguments.integer("count", 1, INT32_MAX).value_or(INT32_MAX - 1), arguments.text("rework"))
          .run(*options.upload.stop);
  const auto count = [&](UnitResult::Status status) {
    return std::ranges::count(results, status, &UnitResult::status);
  };
  if (!json)
    say(format_text("{} passed and {} failed", counted(count(UnitResult::kPass), "unit"),
                    count(UnitResult::kFail)));
  return exit_status(results, *options.upload.stop);
}

}  // namespace

constinit const Verb kProvisionVerb{
    .name = "provision",
    .summary = "write many modules side by side, each with its own values, and record them",
    .usage = "FILE.panel --port PORT... [OPTIONS]",
    .example = "thermostat.panel --port '/dev/ttyUSB*' --units units.csv --ledger line.sqlite",
    .fewest_operands = 1,
    .most_operands = 1,
    .options =
        [] {
          return Options{
                     {"units", "FILE", "a CSV with a row for each unit"},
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
        },
    .run = provision};

}  // namespace panelc
