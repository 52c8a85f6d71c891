#pragma once

#include "backends/simulation/simulator.h"
#include "core/base/files.h"
#include "core/platform/posix/descriptor.h"

namespace panelc {

/// A simulator behind a pseudo-terminal, in real time.
///
/// A pseudo-terminal has no wire: bytes arrive at once, and we only know that they came since we last looked.
/// So they are spaced here by the rate, and given the benefit of that doubt: a busy computer must not make a
/// well-paced host look careless.
class PtyModule {
 public:
  /// `link` becomes a symbolic link to the terminal. Throws InputError or LinkError.
  PtyModule(Simulator& module, Path link);
  PtyModule(const PtyModule&) = delete;
  PtyModule& operator=(const PtyModule&) = delete;
  ~PtyModule();

  /// Serves the host for a few milliseconds. Returns whether anything arrived.
  bool serve();

  void power_cycle();

  /// Whether the module has come to the end of all that it was sent.
  bool idle() const;

 private:
  void take(ByteView bytes, Duration now, int baud);
  void send_replies(Duration now);

  Simulator& module_;
  Path link_;
  FileDescriptor master_;
  FileDescriptor slave_;  ///< Held open, so that the master does not fail between one host and the next.
  Duration last_look_;
  int last_baud_ = 0;
  Duration wire_free_{};
};

}  // namespace panelc
