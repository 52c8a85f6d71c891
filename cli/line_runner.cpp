#include "cli/line_runner.h"

#include <poll.h>
#include <unistd.h>

#include <future>
#include <thread>
#include <utility>

#include "cli/terminal/console.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

class Line {
 public:
  Line(const Station& station, LineDisplay& display, LinePlan plan)
      : station_(station),
        display_(display),
        patterns_(std::move(plan.ports)),
        trigger_(plan.trigger),
        left_(plan.most_units.value_or(INT32_MAX - 1)),
        rework_(std::move(plan.rework)) {}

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

}  // namespace

std::vector<UnitResult> run_line(const Station& station, LineDisplay& display, LinePlan plan,
                                 const std::atomic<bool>& stop) {
  return Line(station, display, std::move(plan)).run(stop);
}

}  // namespace panelc
