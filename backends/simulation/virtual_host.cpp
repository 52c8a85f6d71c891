#include "backends/simulation/virtual_host.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

// Some modules take a short silence as the end of a command, and only then start on it.
constexpr Duration kShortSilence = 2ms;

// Simulated waits cost nothing, so these are simply longer than any module takes.
constexpr Duration kAwaitPatience = 60s;
constexpr Duration kBusReadPatience = 1s;

}  // namespace

void VirtualHost::send(const Send& send) {
  const bool addressed = send.wire == Wire::kI2c;
  const int clock = module_.device().clock_of(addressed ? LinkKind::kI2c : LinkKind::kSpi);
  const int rate = send.wire == Wire::kUart ? baud_ : clock;
  const Duration start = now_;
  if (addressed && send.address != module_.i2c_address()) {
    module_.violate(common_violation("wrong-address"),
                    fmt::format("the module has I2C address 0x{:02X}, not 0x{:02X}", module_.i2c_address(),
                                send.address));
    return;
  }
  if (addressed) module_.begin_transaction(start);
  // On I2C the address takes the time of a byte.
  int count = addressed ? 1 : 0;
  const Duration end = start + wire_time(count + count_of(send.bytes), rate, send.wire);
  if (send.wire != Wire::kUart && module_.receive_burst(send.bytes, send.wire, end)) {
    now_ = end;
    return;
  }
  for (const uint8_t byte : send.bytes) {
    now_ = start + wire_time(++count, rate, send.wire);
    if (send.wire == Wire::kUart && baud_ != module_.baud()) {
      module_.violate(
          common_violation("wrong-baud"),
          fmt::format("a byte sent at {} baud was lost, as the module listens at {}", baud_, module_.baud()));
    } else {
      module_.receive(byte, send.wire, now_);
    }
  }
}

void VirtualHost::wait(Duration time) {
  now_ += time;
  module_.advance(now_);
}

std::optional<uint8_t> VirtualHost::read(Duration timeout) {
  const Duration deadline = now_ + timeout;
  if (module_.replies.empty()) module_.advance(now_ + std::min(timeout, kShortSilence));
  if (module_.replies.empty() || module_.replies.front().at > deadline) {
    wait(timeout);
    return std::nullopt;
  }
  const Reply reply = module_.replies.front();
  module_.replies.pop_front();
  now_ = std::max(now_, reply.at);
  return reply.byte;
}

void VirtualHost::await(uint8_t byte) {
  while (const auto received = read(kAwaitPatience)) {
    if (*received == byte) return;
  }
  module_.violate(common_violation("no-answer"),
                  fmt::format("the host waits for byte 0x{:02X}, which never comes", byte));
}

void VirtualHost::play(const Stream& stream) {
  const Overloaded perform{[&](const Send& event) { send(event); },
                           [&](const Wait& event) { wait(event.time); },
                           [&](const Await& event) { await(event.byte); },
                           [&](const I2cRead& event) {
                             for (int i = 0; i < event.count; ++i) {
                               if (!read(kBusReadPatience)) break;
                             }
                           },
                           [&](const SetReset& event) { module_.set_reset(event.level); },
                           [&](const SetBaud& event) { set_baud(event.rate); },
                           [](const Note&) {}};
  for (const Event& event : stream) std::visit(perform, event);
}

void VirtualHost::settle() {
  module_.advance(now_ + kShortSilence);
  wait(std::max(module_.idle_at() - now_, Duration::zero()));
}

}  // namespace panelc
