#include "uploader/upload/session.h"

#include <utility>

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Longer bears with a slower module or adapter; shorter finds a lost byte sooner.
constexpr Duration kAcknowledgementTimeout = 2s;
constexpr Duration kBetweenReplyBytes = 250ms;
// Stands in for an acknowledgement that cannot be heard. Too short loses bytes; too long only costs time.
constexpr Duration kBlindWait = 400ms;
// A line that babbles must not keep us for ever.
constexpr int kMostStrayBytes = 4096;

Device as_wired(Device device, bool deaf) {
  device.uart_replies = device.uart_replies && !deaf;
  return device;
}

Settings on_link(const Device& device, const Link& link, bool deaf) {
  Settings settings = default_settings(device);
  settings.link = link.kind();
  settings.write_only = deaf;
  if (link.i2c_address() != 0) settings.i2c_address = link.i2c_address();
  return settings;
}

}  // namespace

Session::Session(Link& link, const Device& device, bool write_only)
    : link_(link),
      deaf_(write_only || !link.can_read()),
      backend_(as_wired(device, deaf_), on_link(device, link, deaf_)),
      baud_(device.baud) {}

bool Session::await(uint8_t byte) {
  if (deaf_) {
    link_.wait(kBlindWait);
    // On a bus, a module stands still until its byte has been taken, whether or not anybody listens.
    if (link_.kind() != LinkKind::kUart) link_.fetch_unheard(kAcknowledgementTimeout);
    return true;
  }
  const Duration deadline = link_.now() + 2 * kAcknowledgementTimeout;
  for (int stray = 0; stray < kMostStrayBytes && link_.now() < deadline; ++stray) {
    const std::optional<uint8_t> received = link_.read(kAcknowledgementTimeout);
    if (!received || *received == byte) return received.has_value();
  }
  return false;
}

bool Session::play(const Stream& stream, const std::function<void(Duration)>& progress) {
  bool answered = true;
  const Overloaded perform{[&](const Send& send) { link_.send(send); },
                           [&](const Wait& wait) { link_.wait(wait.time); },
                           [&](const Await& event) { answered = await(event.byte); },
                           [&](const SetReset& reset) { link_.set_reset(reset.level); },
                           [&](const SetBaud& baud) {
                             baud_ = baud.rate;
                             link_.set_baud(baud_);
                           },
                           [](const auto&) {}};
  // An acknowledgement from before would be taken for the first of these.
  bool must_discard =
      std::ranges::any_of(stream, [](const Event& event) { return std::holds_alternative<Await>(event); });
  for (const Event& event : stream) {
    if (std::holds_alternative<Send>(event) && std::exchange(must_discard, false)) link_.discard_input();
    if (conceals_ && std::holds_alternative<Send>(event)) {
      trace_.insert(trace_.end(), {Note{"a secret is left out"}, Wait{time_of({event})}});
    } else {
      trace_.push_back(event);
    }
    std::visit(perform, event);
    if (!answered) return false;
    if (progress) progress(time_of({event}));
  }
  return true;
}

void Session::play_all(const Stream& stream) {
  if (!play(stream)) {
    throw LinkError("the module does not acknowledge; check its power, the wiring and the device's name");
  }
}

std::optional<Bytes> Session::ask(const Query& query) {
  link_.discard_input();
  if (!play(query.request)) return std::nullopt;
  if (query.reply_size == 0) return Bytes();
  const Duration asked = link_.now();
  Bytes reply;
  while (count_of(reply) < query.reply_size) {
    const std::optional<uint8_t> byte = link_.read(reply.empty() ? query.patience : kBetweenReplyBytes);
    if (!byte) return std::nullopt;
    reply.push_back(*byte);
  }
  note("read " + counted(query.reply_size, "byte"));
  if (link_.kind() == LinkKind::kI2c) {
    trace_.emplace_back(I2cRead{low_byte(link_.i2c_address()), query.reply_size});
  } else {
    // The module may first have had an erase to finish.
    trace_.emplace_back(Wait{std::max(link_.now() - asked, reply_time(query.reply_size))});
  }
  return reply;
}

Duration Session::time_of(const Stream& stream) const {
  int bits_per_second = rate();
  return stream_time(stream, bits_per_second);
}

}  // namespace panelc
