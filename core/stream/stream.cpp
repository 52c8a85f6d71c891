#include "core/stream/stream.h"

#include <fmt/format.h>

namespace panelc {
namespace {

int bits_per_byte(Wire wire) {
  switch (wire) {
    case Wire::kUart: return 10;  // With a start and a stop bit.
    case Wire::kI2c: return 9;    // With the acknowledgement.
    default: return 8;
  }
}

Duration send_time(const Send& send, int rate) {
  const int address_bytes = send.wire == Wire::kI2c ? 1 : 0;
  return wire_time(address_bytes + count_of(send.bytes), rate, send.wire);
}

}  // namespace

void append(Stream& stream, const Stream& more) {
  stream.insert(stream.end(), more.begin(), more.end());
}

Bytes sent_bytes(const Stream& stream) {
  Bytes bytes;
  for (const Event& event : stream) {
    if (const auto* send = std::get_if<Send>(&event)) append(bytes, send->bytes);
  }
  return bytes;
}

Duration wire_time(int64_t count, int rate, Wire wire) {
  return Duration((count * bits_per_byte(wire) * 1'000'000 + rate - 1) / rate);
}

Duration stream_time(const Stream& stream, int& rate) {
  Duration total{};
  for (const Event& event : stream) {
    std::visit(Overloaded{[&](const Send& send) { total += send_time(send, rate); },
                          [&](const Wait& wait) { total += wait.time; },
                          [&](const Await&) { total += wire_time(1, rate); },
                          [&](const I2cRead& read) { total += wire_time(read.count + 1, rate, Wire::kI2c); },
                          [&](const SetBaud& baud) { rate = baud.rate; }, [](const auto&) {}},
               event);
  }
  return total;
}

std::string format_duration(Duration time) {
  const int64_t milliseconds = (time.count() + 500) / 1000;
  if (milliseconds < 1000) return fmt::format("{} ms", milliseconds);
  const int64_t tenths = (milliseconds + 50) / 100;
  if (tenths < 600) return fmt::format("{}.{} s", tenths / 10, tenths % 10);
  const int64_t seconds = (tenths + 5) / 10;
  return fmt::format("{} min {:02} s", seconds / 60, seconds % 60);
}

}  // namespace panelc
