#include "backends/bundle/chunk.h"

#include "core/base/diagnostics.h"

namespace panelc {
namespace {

constexpr int kNumberSize = 4;

enum EventLetter {
  kSendLetter = 'S',
  kWaitLetter = 'W',
  kAwaitLetter = 'A',
  kI2cReadLetter = 'Q',
  kResetLetter = 'R',
  kBaudLetter = 'B',
};

}  // namespace

ChunkWriter& ChunkWriter::number(int64_t value) {
  append_big_endian(bytes, value, kNumberSize);
  return *this;
}

ChunkWriter& ChunkWriter::blob(ByteView value) {
  number(count_of(value));
  append(bytes, value);
  return *this;
}

ChunkWriter& ChunkWriter::stream(const Stream& events) {
  const Overloaded write{
      [&](const Send& send) {
        number(kSendLetter).number(static_cast<int>(send.wire)).number(send.address).blob(send.bytes);
      },
      [&](const Wait& wait) { number(kWaitLetter).number(wait.time.count()); },
      [&](const Await& await) { number(kAwaitLetter).number(await.byte); },
      [&](const I2cRead& read) { number(kI2cReadLetter).number(read.address).number(read.count); },
      [&](const SetReset& reset) { number(kResetLetter).number(reset.level); },
      [&](const SetBaud& baud) { number(kBaudLetter).number(baud.rate); },
      [](const Note&) {}};
  for (const Event& event : events) std::visit(write, event);
  return *this;
}

void ChunkWriter::chunk(std::string_view tag, const ChunkWriter& content) {
  append(bytes, tag);
  blob(content.bytes);
}

ByteView ChunkReader::take(size_t count) {
  if (count > rest_.size()) fail_damaged_bundle("a part is cut short");
  const ByteView taken = rest_.first(count);
  rest_ = rest_.subspan(count);
  return taken;
}

int ChunkReader::number(int min, int max) {
  const int64_t value = read_big_endian(take(kNumberSize), 0, kNumberSize);
  if (value < min || value > max) fail_damaged_bundle("a number is out of range");
  return static_cast<int>(value);
}

Node ChunkReader::yaml() {
  return parse_yaml(std::make_shared<Source>(Source{"bundle", text()}));
}

Stream ChunkReader::stream() {
  Stream events;
  while (!done()) events.push_back(event());
  return events;
}

Event ChunkReader::event() {
  switch (number()) {
    case kSendLetter: {
      const auto wire = static_cast<Wire>(number(0, static_cast<int>(Wire::kI2c)));
      const uint8_t address = byte();
      return Send{to_bytes(blob()), wire, address};
    }
    case kWaitLetter: return Wait{Duration(number())};
    case kAwaitLetter: return Await{byte()};
    case kI2cReadLetter: return I2cRead{byte(), number()};
    case kResetLetter: return SetReset{number(0, 1) == 1};
    case kBaudLetter: return SetBaud{number(50)};
    default: fail_damaged_bundle("an event is unknown");
  }
}

void fail_damaged_bundle(std::string_view reason) {
  throw InputError("the bundle is damaged ({}); copy it again or rebuild it", reason);
}

}  // namespace panelc
