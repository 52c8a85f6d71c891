// A serial port, most often a USB adapter. Modules need pauses that are counted from the last byte on the
// wire, and adapters do not say truly when that is, so this link also keeps its own account of the wire.

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <deque>

#include "core/platform/clock.h"
#include "uploader/links/linux/device_file.h"
#include "uploader/links/linux/terminal_settings.h"
#include "uploader/links/system_links.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// How much longer than the wire needs a port may take before it counts as stuck. Longer bears with a
// busier computer; shorter reports a dead adapter sooner.
constexpr Duration kStall = 3s;

class SerialLink : public Link {
 public:
  SerialLink(Path path, int baud, const SerialOptions& options)
      : path_(std::move(path)), file_(open_device_file(path_)), baud_(baud) {
    if (!isatty(file_.get())) throw LinkError("{} is not a serial port; see 'panelc ports'", path_.utf8());
    set_baud(baud);
    set_line(TIOCM_DTR, options.dtr);
    set_line(TIOCM_RTS, options.rts);
    sleep_for(options.settle);
    discard_input();
  }

  LinkKind kind() const override { return LinkKind::kUart; }
  Duration now() const override { return steady_time(); }

  void send(const Send& send) override {
    for (ByteView rest = send.bytes; !rest.empty();) {
      if (!ready(POLLOUT, std::max(wire_free_, now()) + kStall)) fail_stuck();
      const ssize_t written = write(file_.get(), rest.data(), rest.size());
      if (written < 0 && errno != EAGAIN && errno != EINTR) fail_on_port(path_, "write to");
      if (written <= 0) continue;
      wire_free_ = std::max(wire_free_, now()) + wire_time(written, baud_);
      rest = rest.subspan(written);
    }
  }

  void wait(Duration time) override { sleep_for(drain() + time - now()); }

  std::optional<uint8_t> read(Duration timeout) override {
    const Duration deadline = std::max(wire_free_, now()) + timeout;
    while (received_.empty()) {
      if (!ready(POLLIN, deadline)) return std::nullopt;
      uint8_t bytes[1024];
      const ssize_t count = ::read(file_.get(), bytes, sizeof bytes);
      if (count == 0) errno = ENODEV;
      if (count <= 0 && errno != EAGAIN && errno != EINTR) fail_on_port(path_, "read from");
      if (count > 0) received_.assign(bytes, bytes + count);
    }
    const uint8_t byte = received_.front();
    received_.pop_front();
    return byte;
  }

  void discard_input() override {
    discard_received(file_.get());
    received_.clear();
  }

  void set_baud(int rate) override {
    wait({});
    if (!make_raw(file_.get(), rate)) fail_on_port(path_, fmt::format("set {} baud on", rate));
    // A driver that lacks a rate takes another and reports success. A UART tolerates about 3%.
    if (const int taken = baud_of(file_.get()); std::abs(taken - rate) * 100 > 3 * rate) {
      throw LinkError("{} runs at {} baud when asked for {}; choose another --baud, or another adapter",
                      path_.utf8(), taken, rate);
    }
    baud_ = rate;
  }

  std::vector<std::string> close() override {
    wait({});
    return {};
  }

 private:
  [[noreturn]] void fail_stuck() const {
    // Otherwise closing the port would wait for these bytes too.
    discard_unsent(file_.get());
    throw LinkError("{} takes no more bytes; unplug the adapter and plug it in again", path_.utf8());
  }

  bool ready(short event, Duration deadline) const {
    while (true) {
      pollfd request{file_.get(), event, 0};
      const auto left =
          std::chrono::ceil<std::chrono::milliseconds>(std::max(deadline - now(), Duration::zero()));
      const int result = poll(&request, 1, static_cast<int>(left.count()));
      if (result >= 0) return result > 0;
      if (errno != EINTR) fail_on_port(path_, "wait for");
    }
  }

  /// When the last byte leaves the wire. USB adapters report an empty queue while they still hold bytes, so
  /// the rate decides too; and tcdrain() is avoided, since it has no time limit.
  Duration drain() {
    const Duration deadline = std::max(wire_free_, now()) + kStall;
    for (int queued = 0; system_ioctl(file_.get(), TIOCOUTQ, &queued) == 0 && queued > 0;) {
      if (now() > deadline) fail_stuck();
      wire_free_ = std::max(wire_free_, now() + wire_time(queued, baud_));
      sleep_for(wire_time(queued, baud_));
    }
    return std::max(wire_free_, now());
  }

  /// Pseudo-terminals have no such lines.
  void set_line(int line, std::optional<bool> level) const {
    if (!level || system_ioctl(file_.get(), *level ? TIOCMBIS : TIOCMBIC, &line) == 0) return;
    if (errno != ENOTTY && errno != EINVAL) fail_on_port(path_, "set the control lines of");
  }

  Path path_;
  FileDescriptor file_;
  int baud_;
  Duration wire_free_{};  ///< When all that was sent will have left the wire.
  std::deque<uint8_t> received_;
};

}  // namespace

std::unique_ptr<Link> open_serial_link(const Path& path, int baud, const SerialOptions& options) {
  return std::make_unique<SerialLink>(path, baud, options);
}

}  // namespace panelc
