// The text after --port, taken apart. This is the only code that knows how ports are spelt.
//
//   /dev/ttyUSB0  /dev/ttyUSB*                  a serial port, or a pattern for several
//   usb:0403:6001  serial:A50285BI  at:1-2.3    USB adapters, by what they are or where they are plugged in
//   /dev/i2c-1@0x27  i2c:PATH                   an I2C bus, an address on it, and perhaps ,reset=LINE
//   /dev/spidev0.0,dc=gpiochip0:25  spi:PATH    an SPI bus, and its wiring
//   sim:FOLDER  sim:                            a simulated module, kept in a folder or not kept
#pragma once

#include "backends/device/device.h"
#include "core/platform/path.h"

namespace panelc {

enum class PortKind { kSerial, kI2c, kSpi, kSimulated, kUsbId, kUsbSerial, kUsbPosition };

class PortName {
 public:
  /// Any text is a name; what is wrong with it shows when the port is opened.
  explicit PortName(std::string text);

  /// With the prefix of `kind` in front.
  static PortName of(PortKind kind, const std::string& subject);

  /// A new simulated module that is thrown away afterwards.
  static PortName dry_run() { return of(PortKind::kSimulated, ""); }

  /// As it was typed.
  const std::string& text() const { return text_; }
  PortKind kind() const { return kind_; }

  /// What it names: a device file, a simulated module's folder, or what a USB adapter must have.
  const std::string& subject() const { return subject_; }

  /// What follows the path of a bus: its address or its wiring.
  const std::string& extras() const { return extras_; }

  bool is_simulated() const { return kind_ == PortKind::kSimulated; }
  bool is_dry_run() const { return is_simulated() && subject_.empty(); }

  /// With a relative path taken to start at `folder`. Any other name stays as it is.
  PortName from_folder(const Path& folder) const;

  /// The ports that a pattern or a USB selector stands for now. Any other name stands for itself.
  std::vector<PortName> expand() const;

  /// Whether the port could be opened now, as far as can be told without trying.
  bool is_present() const;

 private:
  std::string text_;
  PortKind kind_ = PortKind::kSerial;
  std::string subject_;
  std::string extras_;
};

}  // namespace panelc
