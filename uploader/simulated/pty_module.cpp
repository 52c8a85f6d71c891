#include "uploader/simulated/pty_module.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdlib>

#include "uploader/links/serial_link.h"

namespace panelc {

using namespace std::chrono_literals;

PtyModule::PtyModule(Simulator& module, Path link)
    : module_(module),
      link_(std::move(link)),
      master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)),
      last_look_(steady_time()) {
  if (std::ranges::count(module.device().links, LinkKind::kUart) == 0) {
    throw InputError("{} has no serial port to simulate; use '--port sim:DIR', or 'panelc render' on a trace",
                     module.device().name);
  }
  char name[128] = "";
  if (master_ && grantpt(master_.get()) == 0 && unlockpt(master_.get()) == 0 &&
      ptsname_r(master_.get(), name, sizeof name) == 0) {
    slave_ = FileDescriptor(open(name, O_RDWR | O_NOCTTY | O_CLOEXEC));
  }
  if (!slave_ || !make_raw(slave_.get(), last_baud_ = module.baud()))
    throw LinkError("cannot make a pseudo-terminal ({})", reason_of(last_error()));

  if (read_link(link_).utf8().starts_with("/dev/pts/")) remove_file(link_);
  const std::error_code error = make_link(name, link_);
  if (error)
    throw InputError(location_of(link_), "cannot make the link ({}); choose a path that is free",
                     reason_of(error));
  power_cycle();
}

PtyModule::~PtyModule() {
  remove_file(link_);
}

void PtyModule::power_cycle() {
  module_.power_on(wire_free_ = last_look_ = steady_time());
}

bool PtyModule::idle() const {
  return last_look_ > std::max(wire_free_, module_.idle_at());
}

bool PtyModule::serve() {
  // Often enough to tell a pause from none, and less often once the host has gone quiet.
  const bool active = last_look_ < wire_free_ + 200ms || !module_.replies.empty();
  const timespec patience{0, active ? 2'000'000 : 20'000'000};
  pollfd request{master_.get(), POLLIN, 0};
  ppoll(&request, 1, &patience, nullptr);

  const Duration before_read = steady_time();
  const int baud_before = baud_of(master_.get());
  uint8_t bytes[4096];
  const ssize_t count = read(master_.get(), bytes, sizeof bytes);
  if (count > 0) {
    take({bytes, static_cast<size_t>(count)}, steady_time(), baud_of(master_.get()));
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
    const Duration wanted = baud == module_.baud() ? module_.listens_at() : now;
    if (wanted > start + wire_time(count, module_.baud()) && wanted <= now &&
        (baud == module_.baud() || count == 0)) {
      start = wanted;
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
  for (; !module_.replies.empty() && module_.replies.front().at <= now; module_.replies.pop_front())
    due.push_back(module_.replies.front().byte);
  if (due.empty()) return;
  // What the host answers can come no earlier than this.
  wire_free_ = std::max(wire_free_, now);
  // With nobody reading, the terminal fills up and the rest is lost, as on a wire.
  [[maybe_unused]] const ssize_t written = write(master_.get(), due.data(), due.size());
}

}  // namespace panelc
