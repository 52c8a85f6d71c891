// The ports that this computer has now. Each operating system finds them in its own folder, such as linux/.
#pragma once

#include <string>
#include <vector>

#include "core/base/files.h"

namespace panelc {

struct PortInfo {
  Path path;
  std::string usb_id;  ///< "0403:6001"; empty, like the rest, for a port that is not on USB.
  std::string serial;
  std::string position;  ///< The chain of hub sockets, as in "1-2.3". It stays the same for a socket.
  std::string product;
};

/// Serial ports with hardware behind them, then I2C and SPI buses.
std::vector<PortInfo> list_ports();

}  // namespace panelc
