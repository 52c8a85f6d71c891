#include "backends/families/digole/timing/pacer.h"

namespace panelc::digole {
namespace {

using namespace std::chrono_literals;

// Firmware sets the clock of a bus itself, so bytes are counted as if it were the manual's highest.
constexpr int kFastestBus = 200'000;
// The next stream may write to flash or change the rate, and its pauses have no more than this to spare.
constexpr Duration kLongestLeftOver = 20ms;

Wire wire_of(LinkKind link) {
  if (link == LinkKind::kI2c) return Wire::kI2c;
  return link == LinkKind::kSpi ? Wire::kSpiCommand : Wire::kUart;
}

}  // namespace

Pacer::Pacer(const Device& device, const Settings& settings)
    : buffer_(device.buffer),
      wire_(wire_of(settings.link)),
      rate_(wire_ == Wire::kUart ? settings.baud : std::max(device.clock_of(settings.link), kFastestBus)) {}

/// Never too long, which wire_time() may be by rounding up.
Duration Pacer::time_of_bytes(int count) const {
  return std::max(wire_time(count, rate_, wire_) - 1us, 0us);
}

void Pacer::pass(Duration time) {
  backlog_ = std::max(backlog_ - time, 0us);
  owed_ -= time;
}

void Pacer::add(Event event) {
  if (const auto* const send = std::get_if<Send>(&event)) count_sent(count_of(send->bytes));
  if (const auto* const wait = std::get_if<Wait>(&event)) pass(wait->time);
  if (const auto* const baud = std::get_if<SetBaud>(&event); baud && wire_ == Wire::kUart) rate_ = baud->rate;
  stream_.push_back(std::move(event));
}

void Pacer::count_sent(int bytes) {
  pass(time_of_bytes(bytes));
}

void Pacer::draw(Duration time) {
  backlog_ += time;
  owed_ += time;
}

void Pacer::make_room() {
  if (backlog_ > time_of_bytes(buffer_ / 2)) drain();
}

void Pacer::drain() {
  if (backlog_ > 0us) add(Wait{backlog_});
}

Stream Pacer::finish() {
  const Duration may_be_left = std::min(time_of_bytes(buffer_ / 4), kLongestLeftOver);
  const Duration pause = std::max(owed_, backlog_ - may_be_left);
  if (pause > 0us) add(Wait{pause});
  return std::move(stream_);
}

}  // namespace panelc::digole
