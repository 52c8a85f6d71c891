// A simulator behind a pseudo-terminal, in real time.
//
// A pseudo-terminal has no wire: bytes arrive at once, and we only know that they came since we last looked.
// So they are spaced here by the rate, and given the benefit of that doubt: a busy computer must not make a
// well-paced host look careless.
#pragma once

#include "backends/simulation/simulator.h"
#include "uploader/links/pseudo_terminal.h"

namespace panelc {

class PtyModule {
 public:
  /// `link` becomes a symbolic link to the terminal. Throws InputError or LinkError.
  PtyModule(Simulator& module, const Path& link);

  /// Serves the host for a few milliseconds. Returns whether anything arrived.
  bool serve();

  void power_cycle();

  /// Whether the module has come to the end of all that it was sent.
  bool idle() const;

 private:
  void take(ByteView bytes, Duration now, int baud);
  void send_replies(Duration now);

  Simulator& module_;
  std::unique_ptr<PseudoTerminal> terminal_;
  Duration last_look_{};  ///< When the terminal was last seen empty.
  int last_baud_;         ///< The host's rate at that time.
  Duration wire_free_{};
};

}  // namespace panelc
