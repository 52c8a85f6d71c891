#pragma once

#include <memory>

#include "uploader/links/gpio.h"
#include "uploader/links/link.h"

namespace panelc {

std::unique_ptr<Link> open_i2c_link(const Path& path, int address);

struct SpiWiring {
  int hertz = 0;
  int mode = 0;
  Duration lead{};  ///< From selecting a module without a D/C line to the first edge of the clock.

  /// Without a D/C line the module has a processor of its own, which needs each byte selected and spaced.
  std::optional<GpioLine> dc;
  std::optional<GpioLine> reset;
  std::optional<GpioLine>
      ready;  ///< High while the module has a byte for us. Without it nothing can be read.
};

std::unique_ptr<Link> open_spi_link(const Path& path, SpiWiring wiring);

}  // namespace panelc
