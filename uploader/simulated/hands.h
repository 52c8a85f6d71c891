// A user's hands on a simulated module, as lines that somebody adds to a file while it runs:
//
//   touch 120 45    press the panel there, as it counts at rotation 0, or slide there
//   lift
//   key 7           press a key of the keypad, and let it go
#pragma once

#include "backends/simulation/simulator.h"

namespace panelc {

class Hands {
 public:
  /// The file need not be there yet.
  explicit Hands(Path file) : file_(std::move(file)) {}

  /// Carries out the whole lines that are new, and returns those that were good.
  std::vector<std::string> act(Simulator& module, Diagnostics& mistakes);

 private:
  Path file_;
  size_t taken_ = 0;  ///< Bytes of the file.
};

}  // namespace panelc
