// A serial port with no hardware behind it: other programs open it by name, and we are at its far end.
#pragma once

#include <memory>
#include <span>

#include "core/base/files.h"
#include "core/stream/stream.h"

namespace panelc {

class PseudoTerminal {
 public:
  virtual ~PseudoTerminal() = default;

  /// Returns early if the host has sent something.
  virtual void wait_for_bytes(Duration longest) = 0;

  /// Takes what has come, without waiting. Returns how many bytes that is.
  virtual int read(std::span<uint8_t> buffer) = 0;

  /// With nobody reading, the terminal fills up and the rest is lost, as on a wire.
  virtual void write(ByteView bytes) = 0;

  /// The rate that the host has set.
  virtual int baud() const = 0;
};

/// `name` leads to the terminal for as long as that exists. Throws InputError or LinkError.
std::unique_ptr<PseudoTerminal> open_pseudo_terminal(const Path& name, int baud);

}  // namespace panelc
