// The seam between an upload and the outside world. Above it, code is the same for a serial port, an I2C or
// SPI bus and a simulated module. Time passes through it too, so a simulated upload takes no real time.
#pragma once

#include <optional>

#include "backends/device/device.h"

namespace panelc {

/// The way to one module, and the clock that goes with it. Every call returns within a bounded time, and
/// throws LinkError if the link is gone.
class Link {
 public:
  virtual ~Link() = default;

  virtual LinkKind kind() const = 0;
  virtual bool can_read() const { return true; }

  /// 0 if the port's name does not give one.
  virtual int i2c_address() const { return 0; }

  virtual void send(const Send& send) = 0;

  /// Counted from when the last byte has left the wire.
  virtual void wait(Duration time) = 0;

  virtual std::optional<uint8_t> read(Duration timeout) = 0;

  /// Clocks a byte out of a module on a bus, even where it cannot be read.
  virtual void fetch_unheard(Duration timeout) { read(timeout); }

  /// How often the link has sent something again by itself.
  virtual int resends() const { return 0; }

  virtual void discard_input() {}
  virtual void set_baud(int /*rate*/) {}
  virtual void set_reset(bool /*level*/) {}
  virtual Duration now() const = 0;

  /// Ends the use of the link. Returns anything that the user should hear about it.
  virtual std::vector<std::string> close() { return {}; }
};

}  // namespace panelc
