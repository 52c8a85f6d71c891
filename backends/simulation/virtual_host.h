// Plays streams to a simulator with the timing of a real wire, so that a missing pause shows as it would
// there.
#pragma once

#include "backends/simulation/simulator.h"

namespace panelc {

/// A host wired to a simulator, on a clock that costs no time.
class VirtualHost {
 public:
  explicit VirtualHost(Simulator& module) : module_(module), baud_(module.baud()), now_(module.idle_at()) {}

  void send(const Send& send);
  void wait(Duration time);
  void set_baud(int rate) { baud_ = rate; }

  /// The next byte from the module, if it comes in time.
  std::optional<uint8_t> read(Duration timeout);

  void play(const Stream& stream);

  /// Waits until the module has done all that it was sent.
  void settle();

  Duration now() const { return now_; }

 private:
  void await(uint8_t byte);

  Simulator& module_;
  int baud_;
  Duration now_;
};

}  // namespace panelc
