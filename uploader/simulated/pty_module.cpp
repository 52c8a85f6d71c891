#include "uploader/simulated/pty_module.h"

#include "core/platform/clock.h"

namespace panelc {

using namespace std::chrono_literals;

PtyModule::PtyModule(Simulator& module, const Path& link) : module_(module), last_baud_(module.baud()) {
  terminal_ = open_pseudo_terminal(link, last_baud_);
  power_cycle();
}

void PtyModule::power_cycle() {
  last_look_ = steady_time();
  wire_free_ = last_look_;
  module_.power_on(last_look_);
}

bool PtyModule::idle() const {
  return last_look_ > std::max(wire_free_, module_.idle_at());
}

bool PtyModule::serve() {
  // Often enough to tell a pause from none, and less often once the host has gone quiet.
  const bool active = last_look_ < wire_free_ + 200ms || !module_.replies.empty();
  terminal_->wait_for_bytes(active ? 2ms : 20ms);

  const Duration before_read = steady_time();
  const int baud_before = terminal_->baud();
  uint8_t bytes[4096];
  const int count = terminal_->read(bytes);
  if (count > 0) {
    take({bytes, static_cast<size_t>(count)}, steady_time(), terminal_->baud());
  } else if (before_read > wire_free_) {
    module_.advance(before_read);
  }
  if (count < count_of(bytes)) {
    last_look_ = before_read;
    last_baud_ = baud_before;
  }
  send_replies(steady_time());
  return count > 0;
}

void PtyModule::take(ByteView bytes, Duration now, int baud) {
  Duration start = std::max(wire_free_, last_look_);
  int count = 0;
  for (const uint8_t byte : bytes) {
    // If the host may have waited long enough, it is taken to have done so.
    const bool same_rate = baud == module_.baud();
    const Duration latest = same_rate ? module_.listens_at() : now;
    const bool may_have_waited = latest > start + wire_time(count, module_.baud()) && latest <= now;
    if (may_have_waited && (same_rate || count == 0)) {
      start = latest;
      count = 0;
      module_.advance(start);
    }
    wire_free_ = start + wire_time(++count, module_.baud());
    if (baud == module_.baud() || last_baud_ == module_.baud()) {
      module_.receive(byte, Wire::kUart, wire_free_);
    } else {
      module_.violate(
          common_violation("wrong-baud"),
          fmt::format("a byte sent at {} baud was lost, as the module listens at {}", baud, module_.baud()));
    }
  }
}

void PtyModule::send_replies(Duration now) {
  Bytes due;
  while (!module_.replies.empty() && module_.replies.front().at <= now) {
    due.push_back(module_.replies.front().byte);
    module_.replies.pop_front();
  }
  if (due.empty()) return;
  // What the host answers can come no earlier than this.
  wire_free_ = std::max(wire_free_, now);
  terminal_->write(due);
}

}  // namespace panelc
