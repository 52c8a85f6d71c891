// What a host does to a module, as a value.
//
// Bytes alone are not enough: a module may need a pause after a command, answer with a byte that the host
// must wait for, or change its rate. A stream lists such events in order, so that it can be stored, timed,
// printed or replayed on a simulator before any port is opened.
#pragma once

#include <chrono>
#include <string>
#include <variant>
#include <vector>

#include "core/base/bytes.h"
#include "core/base/overloaded.h"

namespace panelc {

using Duration = std::chrono::microseconds;

/// How bytes reach a module.
enum class Wire {
  kUart,
  kSpiCommand,  ///< D/C low
  kSpiData,     ///< D/C high
  kI2c,
};

/// One burst, or one I2C transaction.
struct Send {
  Bytes bytes;
  Wire wire = Wire::kUart;
  uint8_t address = 0;  ///< I2C only.
  bool operator==(const Send&) const = default;
};

/// A pause, counted from when the bytes before it have left the wire.
struct Wait {
  Duration time{};
  bool operator==(const Wait&) const = default;
};

/// The host waits until it receives this byte.
struct Await {
  uint8_t byte = 0;
  bool operator==(const Await&) const = default;
};

struct I2cRead {
  uint8_t address = 0;
  int count = 0;
  bool operator==(const I2cRead&) const = default;
};

struct SetReset {
  bool level = true;
  bool operator==(const SetReset&) const = default;
};

/// The host changes its own rate.
struct SetBaud {
  int rate = 0;
  bool operator==(const SetBaud&) const = default;
};

/// A remark for whoever reads the trace.
struct Note {
  std::string text;
  bool operator==(const Note&) const = default;
};

using Event = std::variant<Send, Wait, Await, I2cRead, SetReset, SetBaud, Note>;

/// All that a host does. The uploader, the simulators, the C runtime and trace files share this one form.
using Stream = std::vector<Event>;

void append(Stream& stream, const Stream& more);

/// Every byte that the host sends, in order.
Bytes sent_bytes(const Stream& stream);

/// How long `count` bytes take at `rate` bits a second, rounded up.
Duration wire_time(int64_t count, int rate, Wire wire = Wire::kUart);

/// Wire time and pauses. `rate` follows the stream's changes of rate.
Duration stream_time(const Stream& stream, int& rate);

/// "35 ms", "4.2 s", "2 min 05 s"
std::string format_duration(Duration time);

}  // namespace panelc
