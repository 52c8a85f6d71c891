// The links to real modules. Each operating system implements these in a folder of its own, such as linux/,
// along with port_list.h and pseudo_terminal.h. All throw LinkError, with a remedy that suits the system.
#pragma once

#include <memory>

#include "core/platform/path.h"
#include "uploader/links/link.h"

namespace panelc {

struct SerialOptions {
  std::optional<bool> dtr;
  std::optional<bool> rts;
  Duration settle{};  ///< Waited after opening, for a module that the lines switch on.
};

/// 8N1 and fully raw, so that all 256 byte values pass.
std::unique_ptr<Link> open_serial_link(const Path& path, int baud, const SerialOptions& options);

/// One of the computer's general-purpose pins.
class GpioLine {
 public:
  enum class Direction { kInput, kOutput };

  virtual ~GpioLine() = default;
  virtual void set(bool level) = 0;
  virtual bool get() const = 0;
};

/// `name` is CHIP:LINE, as in gpiochip0:25; the chip may be a path. An output starts high. Throws UsageError
/// too.
std::unique_ptr<GpioLine> open_gpio_line(std::string_view name, GpioLine::Direction direction);

struct I2cWiring {
  int address = 0;
  std::unique_ptr<GpioLine> reset;  ///< Few modules have the pin.
};

/// A transaction that the module refuses is tried again up to `retries` times.
std::unique_ptr<Link> open_i2c_link(const Path& path, I2cWiring wiring, int retries);

/// Any of the lines may be absent.
struct SpiWiring {
  int hertz = 0;
  int mode = 0;
  Duration lead{};  ///< From selecting a module without a D/C line to the first edge of the clock.

  /// Without a D/C line the module has a processor of its own, which needs each byte selected and spaced.
  std::unique_ptr<GpioLine> dc;

  std::unique_ptr<GpioLine> reset;

  /// High while the module has a byte for us. Without it nothing can be read.
  std::unique_ptr<GpioLine> ready;
};

std::unique_ptr<Link> open_spi_link(const Path& path, SpiWiring wiring);

}  // namespace panelc
