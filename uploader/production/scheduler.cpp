#include "uploader/production/scheduler.h"

#include <deque>
#include <future>
#include <map>
#include <utility>

#include "core/platform/clock.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Between looks at the sockets. A single run is over as soon as its units are, so it looks more often; a line
// that runs all day spares the processor.
constexpr Duration kTickOfSingleRun = 5ms;
constexpr Duration kTickOfLine = 25ms;

// A new port exists a moment before udev has set its permissions. Longer is safer, and delays every unit.
constexpr Duration kNewPortDelay = 300ms;

class Scheduler {
 public:
  Scheduler(const Station& station, LinePlan plan, LineObserver& observer, OperatorInput& input)
      : station_(station), plan_(std::move(plan)), observer_(observer), input_(input) {}

  std::vector<UnitResult> run(const std::atomic<bool>& stop) {
    find_ports();
    check_ports();
    bool open = true;
    while (open || busy()) {
      if (open && plan_.trigger == Trigger::kAdapter) find_ports();
      if (plan_.verdicts) take_verdicts(stop);
      open = open && !stop && start_units();
      observer_.refresh();
      sleep_for(plan_.trigger == Trigger::kOnce ? kTickOfSingleRun : kTickOfLine);
      collect_results();
    }
    observer_.refresh();
    return std::move(results_);
  }

 private:
  struct Socket {
    std::future<UnitResult> unit;
    bool holds_old_unit = false;  ///< Its port has not gone since the last unit started.
    std::optional<Duration> present_since;

    bool busy() const { return unit.valid(); }
  };

  void find_ports() {
    for (const std::string& pattern : plan_.ports) {
      for (const PortName& port : PortName(pattern).expand()) sockets_.try_emplace(port.text());
    }
  }

  void check_ports() const {
    if (sockets_.empty() && plan_.trigger != Trigger::kAdapter) {
      throw LinkError("no port matches {}; plug the adapters in, and see 'panelc ports'",
                      join(plan_.ports, " or "));
    }
    if (!plan_.rework.empty() && sockets_.size() > 1) {
      throw UsageError("--rework is for one unit; give one port");
    }
  }

  bool busy() const {
    return std::ranges::any_of(sockets_, [](const auto& entry) { return entry.second.busy(); });
  }

  std::vector<std::string> free_ports() const {
    std::vector<std::string> ports;
    for (const auto& [port, socket] : sockets_) {
      if (!socket.busy()) ports.push_back(port);
    }
    return ports;
  }

  bool wants_more() const {
    return !out_of_serials_ && !lot_is_complete_ && (!plan_.most_units || counted_ < *plan_.most_units);
  }

  /// Returns false once there will be no more.
  bool start_units() {
    places_.reset();
    // A unit that is still running may turn out to have passed before, and then does not count.
    if (!wants_more()) return busy();
    switch (plan_.trigger) {
      case Trigger::kOnce:
        for (const std::string& port : free_ports()) start(port, plan_.rework);
        return false;
      case Trigger::kAdapter:
        for (const std::string& port : free_ports()) watch_adapter(port);
        return true;
      case Trigger::kKey:
      case Trigger::kBarcode: return follow_operator();
    }
    return false;
  }

  void watch_adapter(const std::string& port) {
    Socket& socket = sockets_.at(port);
    if (!PortName(port).is_present()) {
      socket.holds_old_unit = false;
      socket.present_since.reset();
      observer_.waiting(port, Awaited::kNextUnit);
    } else if (socket.holds_old_unit) {
      observer_.waiting(port, Awaited::kRemoval);
    } else if (!socket.present_since) {
      socket.present_since = steady_time();
    } else if (steady_time() - *socket.present_since > kNewPortDelay) {
      start(port, "");
    }
  }

  std::optional<std::string> read_if_ready() {
    if (input_has_ended_ || !input_.is_ready()) return std::nullopt;
    std::optional<std::string> line = input_.read_line();
    input_has_ended_ = !line;
    return line;
  }

  /// The next line that is meant to start a unit.
  std::optional<std::string> read_trigger_line() {
    if (early_lines_.empty()) {
      if (!plan_.verdicts) return read_if_ready();
      // take_verdicts() does the reading while a line might be an answer.
      if (input_.is_live() || busy()) return std::nullopt;
      const std::optional<std::string> line = read_if_ready();
      return line && parse_verdict(*line) ? std::nullopt : line;
    }
    std::string line = std::move(early_lines_.front());
    early_lines_.pop_front();
    return line;
  }

  /// Returns false at the end of the input. A line is left unread until there is a socket for it.
  bool follow_operator() {
    const std::vector<std::string> ports = free_ports();
    if (ports.empty()) return true;
    const bool scans = plan_.trigger == Trigger::kBarcode;
    if (scans && next_port_.empty()) {
      const auto next = std::ranges::upper_bound(ports, last_scanned_port_, SocketOrder());
      next_port_ = next == ports.end() ? ports.front() : *next;
    }
    for (const std::string& port : ports) {
      const Awaited scan = port == next_port_ ? Awaited::kBarcode : Awaited::kTurnToScan;
      observer_.waiting(port, scans ? scan : Awaited::kKey);
    }

    const std::optional<std::string> line = read_trigger_line();
    if (!line) return !input_has_ended_;
    if (!scans) {
      for (const std::string& port : ports) start(port, "");
    } else if (sockets_.contains(*line)) {
      next_port_ = *line;
    } else if (!line->empty() && accepts_scan(*line)) {
      last_scanned_port_ = std::exchange(next_port_, "");
      start(last_scanned_port_, *line);
    }
    return true;
  }

  bool accepts_scan(const std::string& code) {
    // In another socket it would go into a module with another label.
    if (sockets_.at(next_port_).busy()) {
      refuse_scan("this socket is busy; wait for its result, or choose another, and scan again");
      return false;
    }
    try {
      if (plan_.check_scan) plan_.check_scan(code);
      return true;
    } catch (const InputError& error) {
      refuse_scan(error.what());
      return false;
    }
  }

  void refuse_scan(const std::string& why) {
    observer_.finished(results_.emplace_back(station_.refuse_scan(next_port_, why)));
  }

  /// A person's answer counts only for a question that has been shown, or a key that is pressed twice would
  /// pass a panel unseen. A script's lines are left unread until they are asked for.
  void take_verdicts(bool stopping) {
    const std::vector<std::string> ports = plan_.verdicts->waiting();
    const bool was_shown = std::exchange(question_is_shown_, !ports.empty());
    for (const std::string& port : ports) {
      observer_.waiting(port, port == ports.front() ? Awaited::kVerdict : Awaited::kTurnForVerdict);
    }
    std::optional<Verdict> verdict;
    while (!verdict && (input_.is_live() || was_shown)) {
      const std::optional<std::string> line = read_if_ready();
      if (!line) break;
      const std::optional<Verdict> answer = parse_verdict(*line);
      if (was_shown) verdict = answer;
      if (!answer) keep_for_trigger(*line, was_shown);
    }
    if (!verdict && !ports.empty() && (stopping || input_has_ended_)) verdict = Verdict::kNone;
    if (!verdict) return;
    plan_.verdicts->answer(*verdict);
    question_is_shown_ = false;
  }

  void keep_for_trigger(const std::string& line, bool during_question) {
    // A slip at the question must not start the sockets, of which some may be empty.
    if (plan_.trigger == Trigger::kKey && during_question && input_.is_live()) return;
    if (plan_.trigger == Trigger::kKey || plan_.trigger == Trigger::kBarcode) early_lines_.push_back(line);
  }

  /// The ledger guards the quota when a number is claimed. Counting beforehand only leaves a module in peace,
  /// so a ledger that cannot be reached stops nothing here.
  LotCount count_lot() {
    LotCount count;
    Diagnostics().attempt({}, [&] { count = plan_.count_lot(); });
    lot_is_complete_ = count.good >= plan_.quota;
    return count;
  }

  bool take_place() {
    if (!places_) {
      const LotCount count = count_lot();
      const int running = count_of(sockets_) - count_of(free_ports());
      places_ = plan_.quota.value_or(0) - count.good - count.underway_elsewhere - running;
    }
    return (*places_)-- > 0;
  }

  void start(const std::string& port, const std::string& serial) {
    if (!wants_more()) return;
    Socket& socket = sockets_.at(port);
    socket.holds_old_unit = true;
    if (plan_.quota && !take_place()) {
      UnitResult& result = results_.emplace_back();
      result.status = UnitResult::kLotIsFull;
      result.attempt.port = port;
      observer_.finished(result);
      return;
    }
    ++counted_;
    socket.unit = std::async(std::launch::async, [this, port, serial] { return provision(port, serial); });
  }

  /// In the unit's own thread.
  UnitResult provision(const std::string& port, const std::string& serial) const {
    const auto pass_on = [&](const std::string& claimed, const Progress& progress) {
      observer_.progress(port, claimed, progress);
    };
    UnitResult result = station_.provision(PortName(port), serial, pass_on);
    observer_.finished(result);
    return result;
  }

  void collect_results() {
    const size_t known = results_.size();
    for (auto& [port, socket] : sockets_) {
      if (!socket.busy() || socket.unit.wait_for(0s) != std::future_status::ready) continue;
      const UnitResult& result = results_.emplace_back(socket.unit.get());
      if (result.status == UnitResult::kAlreadyDone || result.status == UnitResult::kLotIsFull) --counted_;
      if (result.status == UnitResult::kNoneLeft) out_of_serials_ = true;
    }
    if (plan_.quota && results_.size() > known) count_lot();
  }

  const Station& station_;
  LinePlan plan_;
  LineObserver& observer_;
  OperatorInput& input_;
  std::map<std::string, Socket, SocketOrder> sockets_;
  std::vector<UnitResult> results_;
  int counted_ = 0;  ///< Towards the plan's most_units.
  bool out_of_serials_ = false;
  bool lot_is_complete_ = false;
  std::optional<int> places_;  ///< Left in the lot. Counted once for all the units that start together.
  std::string last_scanned_port_;
  std::string next_port_;                ///< For a scan. Once it has been shown, it stays until it is used.
  std::deque<std::string> early_lines_;  ///< Read in search of a verdict, and meant to start units.
  bool input_has_ended_ = false;
  bool question_is_shown_ = false;
};

/// With each number padded to one length.
std::string sortable(std::string_view name) {
  std::string padded;
  while (!name.empty()) {
    const size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    padded += digits > 0 ? fmt::format("{:0>20}", name.substr(0, digits)) : std::string(1, name[0]);
    name.remove_prefix(std::max<size_t>(digits, 1));
  }
  return padded;
}

}  // namespace

bool SocketOrder::operator()(std::string_view a, std::string_view b) const {
  return std::pair(sortable(a), a) < std::pair(sortable(b), b);
}

std::vector<UnitResult> run_line(const Station& station, LinePlan plan, LineObserver& observer,
                                 OperatorInput& input, const std::atomic<bool>& stop) {
  return Scheduler(station, std::move(plan), observer, input).run(stop);
}

}  // namespace panelc
