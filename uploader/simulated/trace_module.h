// A simulator behind a pseudo-terminal, for a module that has no serial port.
//
// Bytes alone cannot say where an I2C transaction starts, or how the D/C and reset lines stand. So the
// terminal takes the lines of a trace, which do. Time passes by the trace's own pauses, and while the host is
// silent.
#pragma once

#include "backends/simulation/virtual_host.h"
#include "uploader/links/pseudo_terminal.h"

namespace panelc {

class TraceModule {
 public:
  /// `link` becomes a symbolic link to the terminal. Throws InputError or LinkError.
  TraceModule(Simulator& module, const Path& link);

  /// Serves the host for a few milliseconds. Returns whether anything arrived.
  bool serve();

  void power_cycle();

  /// A line is played as soon as it has come, so nothing is ever left to do.
  bool idle() const { return true; }

 private:
  void play(std::string line);

  Simulator& module_;
  VirtualHost host_;
  std::unique_ptr<PseudoTerminal> terminal_;
  std::string line_;  ///< As far as it has come.
};

}  // namespace panelc
